/** Run by `bun test` in a project of code blocks, with the blocks' paths on standard input. */
import { expect, mock, spyOn, test } from "bun:test";
import { resolve } from "node:path";
import * as core from "@opentui/core";
import { createTestRenderer, type TestRendererSetup } from "@opentui/core/testing";
import * as solid from "@opentui/solid";
import { TOOL_SPINNER_MAP, ToolRegistry, type ToolRenderer } from "toolglow";
import * as agents from "toolglow/agent";
import { checkRenderer, renderCall, running } from "toolglow/testing";

const screens: TestRendererSetup[] = [];
let rendered = 0;

async function createCliRenderer(config: core.CliRendererConfig = {}): Promise<core.CliRenderer> {
  const screen = await createTestRenderer({ ...config, width: 80, height: 24 });
  screens.push(screen);
  return screen.renderer;
}

const realRender = solid.render;
const render: typeof realRender = async (view, given) => {
  await realRender(
    view,
    given instanceof core.CliRenderer ? given : await createCliRenderer(given),
  );
  rendered += 1;
};

mock.module("@opentui/core", () => ({ ...core, createCliRenderer }));
mock.module("@opentui/solid", () => ({ ...solid, render }));
// With no terminal, an agent runs one turn.
const runAgent = agents.runAgent;
mock.module(Bun.resolveSync("toolglow/agent", import.meta.dir), () => ({
  ...agents,
  runAgent: (agent, options) => runAgent(agent, { prompt: "billing", ...options }),
}));
spyOn(process, "exit").mockImplementation((status) => {
  if (status) throw new Error(`It exited with ${status}.`);
  return undefined as never;
});

async function hasDrawn(): Promise<boolean> {
  for (const screen of screens) {
    if (screen.externalOutput.takeText().trim() !== "") return true;
    if (screen.renderer.isDestroyed) continue;
    await screen.renderOnce();
    if (!screen.renderer.isDestroyed && screen.captureCharFrame().trim() !== "") return true;
  }
  return false;
}

/** Imports a module. One that calls `render` must draw something, and then has its screen closed. */
async function run(path: string): Promise<Record<string, unknown>> {
  const loading = import(path);
  let isLoaded = false;
  const note = (): void => {
    isLoaded = true;
  };
  loading.then(note, note);
  let drew = false;
  const deadline = Date.now() + 20_000;
  while (!drew && (!isLoaded || screens.length > 0) && Date.now() < deadline) {
    await Bun.sleep(5);
    drew = rendered > 0 && (await hasDrawn());
  }
  const opened = screens.splice(0);
  rendered = 0;
  for (const screen of opened) await screen.dispose();
  const exported = await loading;
  if (opened.length > 0) expect(drew, "It called render, and drew nothing.").toBe(true);
  return exported;
}

const isRenderer = (value: unknown): value is ToolRenderer =>
  typeof value === "object" && value !== null && "render" in value;

const { register } = ToolRegistry;

test.each((await Bun.stdin.text()).split("\n"))(
  "%s",
  async (file) => {
    using registering = spyOn(ToolRegistry, "register").mockImplementation(register);
    const spinners = { ...TOOL_SPINNER_MAP };
    const exported = await run(resolve(file));
    const renderers = [
      ...registering.mock.calls.map(([renderer]) => renderer),
      ...Object.values(exported).flat().filter(isRenderer),
    ];
    for (const renderer of new Set(renderers)) await checkRenderer(renderer);
    for (const [name, value] of Object.entries(exported)) {
      if (!/^[A-Z]/.test(name) || typeof value !== "function" || value.length > 0) continue;
      const frame = await renderCall({ renderer: { name, render: value }, state: running() });
      expect(frame.faults).toEqual([]);
      expect(frame.text.trim(), `${name} drew nothing.`).not.toBe("");
    }
    // The next module starts from the kit as it comes.
    for (const { value: unregister } of registering.mock.results) unregister();
    for (const tool of Object.keys(TOOL_SPINNER_MAP)) delete TOOL_SPINNER_MAP[tool];
    Object.assign(TOOL_SPINNER_MAP, spinners);
  },
  60_000,
);
