import { type CliRenderer, createCliRenderer } from "@opentui/core";
import { type JSX, render } from "@opentui/solid";
import type { Counter } from "./measure";
import { Terminal } from "./terminal";

export type Mounted = { terminal: Terminal; renderer: CliRenderer; frames: Counter };

function crash(error: unknown): never {
  process.stderr.write(`${error instanceof Error ? error.stack : error}\n`);
  process.exit(1);
}

/** Mounts a view with the engine's default settings, and waits for its first frame. */
export async function mount(view: () => JSX.Element, remote = false): Promise<Mounted> {
  // The engine would carry on, and a broken screen costs little.
  process.on("uncaughtException", crash).on("unhandledRejection", crash);
  const terminal = new Terminal();
  const { stdin, stdout } = terminal;
  const environment = { TERM: process.env.TERM ?? "", COLORTERM: process.env.COLORTERM ?? "" };
  const renderer = await createCliRenderer({ stdin, stdout, remote, environment });
  renderer.on("render:error", ({ error }: { error: Error }) => crash(error));
  await render(view, renderer);
  await renderer.idle();
  const frames: Counter = () => {
    const first = renderer.frameId;
    return () => renderer.frameId - first;
  };
  return { terminal, renderer, frames };
}
