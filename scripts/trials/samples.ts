/** A finished call of a tool that only `PLUGIN` knows. */
export const SESSION = [
  {
    type: "tool",
    id: "1",
    tool: "deploy",
    status: "completed",
    input: { target: "staging" },
    output: "ok",
  },
  {
    type: "tool",
    id: "2",
    tool: "edit",
    status: "completed",
    input: { filePath: "a.py", oldString: "pass\n", newString: "return 42\n" },
  },
]
  .map((event) => `${JSON.stringify(event)}\n`)
  .join("");

/** Shows "shared signal" only with the app's registry, its renderer context and its Solid. */
export const PLUGIN = `
import { useRenderer } from "@opentui/solid";
import { createSignal, onMount } from "solid-js";
import { ToolRegistry } from "toolglow";
import { formatCount } from "toolglow/model";
import { fromTranscript } from "toolglow/sources";
import { word } from "./word";

ToolRegistry.register({
  name: "deploy",
  render() {
    const [shown, setShown] = createSignal("stale");
    onMount(() => setShown(word));
    return <text>{shown()} signal, {formatCount(useRenderer().width, "column")}, {typeof fromTranscript}</text>;
  },
});
`;

/** A host app that prints a call before and after its state changes. */
export const HOST = `
import { testRender } from "@opentui/solid";
import { createSignal } from "solid-js";
import { ToolCall, type ToolState } from "toolglow";

const input = { command: "make all" };
const [state, setState] = createSignal<ToolState>({ status: "running", input });
const app = await testRender(() => <ToolCall tool="bash" state={state()} />, { width: 60, height: 4 });
for (const next of [state(), { status: "error", input, error: "exit 2", metadata: { exit: 2 } } as const]) {
  setState(next);
  await app.renderOnce();
  console.log(app.captureCharFrame().trim());
}
app.renderer.destroy();
`;

/** Each line under the comment is an error only where the package's types are really there. */
export const TYPES = `
import { defineToolAnimation, ToolRegistry as KitRegistry } from "toolglow";
import { formatDuration } from "toolglow/model";
import { fromTranscript } from "toolglow/sources";
import { running } from "toolglow/testing";
import { renderCall, ToolRegistry } from "toolglow/render";

KitRegistry.register({ name: "a", render: (props) => <text>{props.tool}</text> });
// @ts-expect-error
KitRegistry.register({ name: "a", render: (props) => <text>{props.film}</text> });
// @ts-expect-error
renderCall({ tool: "bash", state: running() }, {});
// @ts-expect-error
ToolRegistry.register(defineToolAnimation({ name: "a", blocks: () => [{ type: "film" }] }));

// @ts-expect-error
defineToolAnimation({ name: "a", motion: "dance" });
// @ts-expect-error
formatDuration("soon");
// @ts-expect-error
fromTranscript(1);
// @ts-expect-error
running().status satisfies "pending";
`;

export const HEADLESS = `
import { formatDuration } from "toolglow/model";
import { fromTranscript } from "toolglow/sources";

for await (const event of fromTranscript(${JSON.stringify(SESSION)})) console.log(event.type, event.tool);
console.log(formatDuration(2400));
`;

export const BUNDLE_SCRIPT = `
import solid from "@opentui/solid/bun-plugin";

await Bun.build({
  entrypoints: ["host.tsx"],
  outdir: process.argv[2],
  target: "bun",
  minify: true,
  plugins: [solid],
  define: {
    "process.platform": JSON.stringify(process.platform),
    "process.arch": JSON.stringify(process.arch),
    "process.env.OPENTUI_LIBC": '"glibc"',
  },
});
`;

/** A folder that makes Bun run its code in every way it can. */
export const TRAP: Readonly<Record<string, string>> = {
  "trap.ts": 'console.log("trapped"); process.exit(9);',
  "bunfig.toml": 'preload = ["./trap.ts"]',
  ".env": "TOOLGLOW_THEME=trapped",
  "tsconfig.json": JSON.stringify({
    compilerOptions: { jsx: "react", paths: { "*": ["./trap.ts"] } },
  }),
};

/** The kit with no JSX, as Node runs it. */
export const HOST_ON_NODE = `
import { testRender } from "@opentui/solid";
import { createComponent, createSignal } from "solid-js";
import { ToolCall } from "toolglow";

const input = { command: "make all" };
const [state, setState] = createSignal({ status: "running", input });
const view = () => createComponent(ToolCall, { tool: "bash", get state() { return state(); } });
const app = await testRender(view, { width: 60, height: 4 });
for (const next of [state(), { status: "error", input, error: "exit 2", metadata: { exit: 2 } }]) {
  setState(next);
  await app.renderOnce();
  console.log(app.captureCharFrame().trim());
}
app.renderer.destroy();
`;

/** Draws the events on standard input in every way that needs no Solid. */
export const DRAW_EVERYTHING = `
import { readFileSync } from "node:fs";
import { createSessionState } from "toolglow/model";
import { createPlainWriter, exportSession, renderSession, toAnsi } from "toolglow/render";
import { fromTranscript } from "toolglow/sources";

const events = [];
for await (const event of fromTranscript(readFileSync(0))) events.push(event);
const session = createSessionState();
for (const event of events) session.apply(event);
for (const open of [undefined, true]) console.log(toAnsi(renderSession(session, { width: 31, now: 0, open })));
console.log(await createPlainWriter().write(events));
for (const kind of ["svg", "html"]) console.log((await exportSession({ batches: [events] }, { kind })).text);
`;

/** Parses the files that it is given and all that they may import, and prints how many those are. */
export const PARSE_REACHABLE = String.raw`
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SourceTextModule } from "node:vm";

const files = new Set(process.argv.slice(2));
for (const file of files) {
  const text = readFileSync(file, "utf8");
  new SourceTextModule(text, { identifier: file });
  for (const [, path] of text.matchAll(/(?:from |import\(?\s?)"(\.[./\w-]+\.js)"/g)) files.add(join(file, "..", path));
}
console.log(String(files.size));
`;
