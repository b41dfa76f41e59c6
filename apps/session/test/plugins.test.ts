import { describe, expect, test } from "bun:test";
import { join } from "node:path";
import { scratchFolders } from "./support/scratch";

const SOURCE = join(import.meta.dir, "../src");
const scratch = scratchFolders();

function folderWith(files: Record<string, string>): string {
  const { folder, write } = scratch();
  for (const [name, text] of Object.entries(files)) write(name, text);
  return folder;
}

function bun(
  folder: string,
  ...parameters: string[]
): { status: number; stdout: string; stderr: string } {
  const call = {
    type: "tool",
    id: "1",
    tool: "deploy",
    status: "completed",
    input: { target: "web" },
  };
  const result = Bun.spawnSync([process.execPath, "--no-install", ...parameters], {
    cwd: folder,
    stdin: Buffer.from(`${JSON.stringify(call)}\n`),
  });
  return {
    status: result.exitCode,
    stdout: result.stdout.toString(),
    stderr: result.stderr.toString(),
  };
}

const show = (files: Record<string, string>) =>
  bun(folderWith(files), join(SOURCE, "dev.ts"), "--plain", "--plugin", "plugin.tsx");

const deploy = (subject: string): string =>
  `defineToolAnimation({ name: "deploy", subject: () => ${subject} })`;
const KIT = 'import { defineToolAnimation, ToolRegistry } from "toolglow";';

describe("a plugin", () => {
  test.each([
    ["registers itself", `ToolRegistry.register(${deploy('"mine"')});`],
    ["exports a renderer", `export default ${deploy('"mine"')};`],
    [
      "exports a list",
      `export default [defineToolAnimation({ name: "other" }), ${deploy('"mine"')}];`,
    ],
  ])("that %s draws the call", (_how, code) => {
    expect(show({ "plugin.tsx": `${KIT}\n${code}` }).stdout).toContain("mine");
  });

  test("gets the app's modules beside other copies of them, and so do its dependencies", () => {
    const decoy = 'throw new Error("another copy");';
    const { stdout, stderr } = show({
      "node_modules/toolglow/index.js": decoy,
      "node_modules/solid-js/index.js": decoy,
      "node_modules/helper/index.js": 'export { createSignal as signal } from "solid-js";',
      "plugin.tsx": `${KIT}
        import { signal } from "helper";
        import { createMemo, createRoot } from "solid-js";
        import "toolglow/model";
        import "toolglow/sources";
        const [word, setWord] = signal("stale");
        const seen = createRoot(() => createMemo(word));
        setWord("shared");
        export default ${deploy("seen()")};`,
    });
    expect(stderr).toBe("");
    expect(stdout).toContain("shared");
  });

  test.each<[string, Record<string, string>, string]>([
    [
      "a syntax error",
      { "plugin.tsx": "\n\nconst a = <text>;\n" },
      "plugin.tsx:3: Unterminated JSX",
    ],
    [
      "a missing file",
      { "plugin.tsx": '\nimport "./gone";' },
      'plugin.tsx:2: Cannot find "./gone".',
    ],
    [
      "a missing package",
      { "plugin.tsx": '\nimport "gone";' },
      'plugin.tsx:2: Cannot find "gone".',
    ],
    [
      "a missing export",
      { "plugin.tsx": '\nimport { Gone } from "toolglow";\nGone();' },
      'plugin.tsx:2: "toolglow" has no export named "Gone".',
    ],
    [
      "a throw after JSX",
      {
        "plugin.tsx":
          'type A = 1;\nconst a = () => <text fg={b()}>{c()}</text>;\n\nthrow new Error("No.");',
      },
      "plugin.tsx:4: No.",
    ],
    [
      "a refusal by the kit",
      { "plugin.tsx": `${KIT}\n\ndefineToolAnimation({ name: "a", motion: "dance" });` },
      'plugin.tsx:3: The animation "a" has an unknown motion',
    ],
    [
      "a syntax error in an import",
      { "plugin.tsx": 'import "./part";', "part.ts": "\nconst = 1;" },
      "part.ts:2 (imported by plugin.tsx): ",
    ],
    ["no file", {}, "plugin.tsx: No such file."],
  ])("with %s fails with the place and the cause", (_fault, files, message) => {
    const { status, stderr } = show(files);
    expect(stderr).toContain(`toolglow: Cannot load the plugin: ${message}`);
    expect(status).toBe(1);
  });

  test("loads afresh with its imports, and recovers from each fault", () => {
    const folder = folderWith({
      "plugin.tsx": `${KIT}\nimport { word } from "./word";\nexport default ${deploy("word")};`,
      "reload.ts": `
        await import(${JSON.stringify(join(SOURCE, "preload.ts"))});
        const { loadPlugin } = await import(${JSON.stringify(join(SOURCE, "authoring/plugins/load.ts"))});
        const { ToolRegistry } = await import("toolglow");
        const saves = [
          ["word.tsx", 'export const word = "one";'],
          ["word.tsx", 'export const word = "two";'],
          ["word.tsx", "export const = ;"],
          ["word.tsx", 'export const word = "three"; throw new Error("No.");'],
          ["word.tsx", 'export { word } from "./later";'],
          ["later.ts", "export const = ;"],
          ["later.ts", 'export const word = "four";'],
        ];
        for (const [file, text] of saves) {
          await Bun.write(file, text);
          const subject = () => ToolRegistry.find("deploy").animation.subject();
          console.log(await loadPlugin("plugin.tsx").then(subject, () => "failed"));
        }`,
    });
    expect(bun(folder, "reload.ts").stdout).toBe(
      "one\ntwo\nfailed\nfailed\nfailed\nfailed\nfour\n",
    );
  }, 30_000);
});
