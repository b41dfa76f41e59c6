import { devDependencies, peerDependencies } from "../../../../../package.json";
import { exportName } from "./name";

export type Files = Readonly<Record<string, string>>;

const renderer = (
  name: string,
  tool: string,
  types = "",
): string => `import { defineToolAnimation, ToolRegistry } from "toolglow/render";

export const ${tool} = defineToolAnimation${types}({
  name: "${name}",
  color: "teal",
  icons: { unicode: ["◇", "◈", "◆"], ascii: ["-", "=", "#"] },
  motion: "breathe",
  subject: (input) => input.target,
  summary: (state) => state.output.split("\\n")[0],
  example: { input: { target: "staging" }, output: "3 services updated" },
});

ToolRegistry.register(${tool});
`;

const test = (name: string, tool: string): string => `import { expect, test } from "bun:test";
import { checkRenderer, completed, renderCall, running } from "toolglow/testing";
import { ${tool} } from "./${name}";

const call = { tool: "${name}", width: ${Math.max(80, name.length + 50)} };
const input = { target: "staging" };

test("shows its target and the time while it runs", async () => {
  const { text } = await renderCall({ ...call, state: running(input), at: 2400 });
  expect(text).toContain("staging");
  expect(text).toContain("2.4s");
});

test("sums up its output when it is done", async () => {
  const { text } = await renderCall({ ...call, state: completed(input, { output: "3 services updated" }) });
  expect(text).toContain("staging • 3 services updated");
});

test("draws soundly in every state", () => checkRenderer(${tool}), 30_000);
`;

export const toolFiles = (name: string): Files => ({
  [`${name}.tsx`]: renderer(name, exportName(name), "<{ input: { target: string } }>"),
  [`${name}.test.tsx`]: test(name, exportName(name)),
});

/** The same with the description as JavaScript. `NAME.tsx` leads to it, so commands that name that file work in any project. */
export const plainToolFiles = (name: string): Files => ({
  [`${name}.mjs`]: renderer(name, exportName(name)),
  ...toolFiles(name),
  [`${name}.tsx`]: `export * from "./${name}.mjs";\n`,
});

const json = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

const PRELOAD = 'preload = ["@opentui/solid/preload"]\n';

export const SET_UP_FILES: Files = {
  "package.json": json({
    private: true,
    type: "module",
    dependencies: {
      "@opentui/core": peerDependencies["@opentui/core"],
      "@opentui/solid": peerDependencies["@opentui/solid"],
      "solid-js": peerDependencies["solid-js"],
    },
    devDependencies: { "bun-types": devDependencies["bun-types"] },
  }),
  "bunfig.toml": `${PRELOAD}\n[test]\n${PRELOAD}`,
  "tsconfig.json": json({
    compilerOptions: {
      target: "esnext",
      module: "preserve",
      moduleResolution: "bundler",
      lib: ["esnext"],
      types: ["bun-types"],
      jsx: "preserve",
      jsxImportSource: "@opentui/solid",
      strict: true,
      skipLibCheck: true,
      noEmit: true,
    },
  }),
};
