import { expect, test } from "bun:test";
import { isBuiltin } from "node:module";
import { runInNewContext } from "node:vm";
import * as model from "toolglow/model";
import * as render from "toolglow/render";

const ENTRY = `${import.meta.dir}/page.js`;

/** Left alone, the bundler would put in stand-ins of its own. */
const noBuiltIns = {
  name: "no-built-ins",
  setup(build) {
    build.onResolve({ filter: /^[\w:/]+$/ }, ({ path, importer }) => {
      if (isBuiltin(path)) throw new Error(`${importer} imports ${path}`);
    });
  },
};

/** Both entry points, run among the few globals that a worker has. */
async function loadInWorker() {
  const { outputs } = await Bun.build({
    entrypoints: [ENTRY],
    files: {
      [ENTRY]: `import * as model from "${Bun.resolveSync("toolglow/model", import.meta.dir)}";
        import * as render from "${Bun.resolveSync("toolglow/render", import.meta.dir)}";
        globalThis.kit = { ...model, ...render };`,
    },
    target: "browser",
    conditions: ["worker"],
    format: "iife",
    plugins: [noBuiltIns],
  });
  const globals = { TextEncoder, URL, crypto, btoa, setTimeout, performance };
  runInNewContext(await outputs[0].text(), globals);
  return globals.kit;
}

const done = (id, tool, input, rest) => ({
  type: "tool",
  id,
  tool,
  status: "completed",
  input,
  ...rest,
});

const EVENTS = [
  { type: "text", role: "assistant", text: "Some **Markdown** &amp; `code`" },
  done("a", "write", { filePath: "a\u200b.ts", content: "é😀\n" }, { metadata: { before: null } }),
  done("b", "webfetch", { url: "https://example.com" }, { output: "é😀" }),
  { type: "tool", id: "c", tool: "bash", status: "running", input: { command: "yes" } },
  { type: "output", id: "c", text: "é\n".repeat(700_000) },
];

async function outputsOf(kit) {
  const state = kit.createSessionState();
  for (const event of EVENTS) state.apply(event);
  const source = { batches: [EVENTS.slice(0, 3)] };
  return {
    rows: kit.toAnsi(kit.renderSession(state, { width: 80 }), { colors: "full" }),
    patch: kit.patchOf(kit.netChanges(state)),
    output: state.entries.at(-1).state.output,
    page: (await kit.exportSession(source, { kind: "html", redact: true })).text,
  };
}

test("toolglow/render and toolglow/model work without Node, and give the same there", async () => {
  const kit = await loadInWorker();
  const outputs = await outputsOf(kit);
  expect(outputs).toEqual(await outputsOf({ ...model, ...render }));
  expect(outputs.rows).toContain("7 B");
  expect(kit.resolveGlyphs()).toBe("unicode");
  expect(kit.toAnsi([[{ text: "a", color: "#010203" }]])).toContain("38;2;1;2;3");
}, 60_000);
