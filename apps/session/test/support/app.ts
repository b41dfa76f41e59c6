import { join } from "node:path";
import "../../../../packages/ui/test/support/terminal";
import { launchInTerminal } from "./launched";
import { eventually } from "./scratch";

export const APP = [process.execPath, join(import.meta.dir, "../../src/dev.ts")];
export const AGENT = [process.execPath, join(import.meta.dir, "scripted-agent.ts")];

/** Runs the command with its output piped. With no `input`, nothing is connected to its standard input. */
export async function runPiped(
  parameters: string[],
  options: { input?: string; env?: object; cwd?: string } = {},
) {
  const child = Bun.spawn([...APP, ...parameters], {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    stdin: options.input === undefined ? "ignore" : Buffer.from(options.input),
    stderr: "pipe",
  });
  const [stdout, stderr, status] = await Promise.all([
    child.stdout.text(),
    child.stderr.text(),
    child.exited,
  ]);
  return { stdout, stderr, status };
}

/** The terminal modes that the output leaves different from how a shell has them. */
export function changedModes(written: string): string[] {
  const modes = new Map<string, boolean>();
  for (const [, list, setting] of written.matchAll(/\x1b\[\?([\d;]+)([hl])/g)) {
    for (const mode of list.split(";")) modes.set(mode, setting === "h");
  }
  const count = (pattern: RegExp) => written.match(pattern)?.length ?? 0;
  const onByDefault = ["7", "25"];
  return [
    ...[...modes]
      .filter(([mode, isOn]) => isOn !== onByDefault.includes(mode))
      .map(([mode]) => mode),
    ...(count(/\x1b\[>\d+u/g) > count(/\x1b\[<\d*u/g) ? ["kitty keyboard"] : []),
    ...(/\x1b\[>4;[12]m(?![\s\S]*\x1b\[>4;?0?m)/.test(written) ? ["modified keys"] : []),
  ];
}

/** Those of a terminal in which nothing has run. A program may change its own before they can be read. */
function freshFlags(): number {
  const terminal = new Bun.Terminal({});
  const { localFlags } = terminal;
  terminal.close();
  return localFlags;
}

export function inTerminal(
  command: string[],
  options: { cwd?: string; env?: Record<string, string>; size?: [number, number] } = {},
) {
  const app = launchInTerminal(command, options.cwd ?? process.cwd(), options.env);
  const resize = (columns: number, rows: number) => {
    app.screen.resize(columns, rows);
    app.process.terminal.resize(columns, rows);
  };
  resize(...(options.size ?? [80, 24]));
  const text = () => app.screen.getText();
  return {
    ...app,
    resize,
    text,
    hides: (gone: string) => eventually(() => !text().includes(gone)),
    /** Waits for the end, and says what of the terminal was not put back. */
    async ending() {
      const status = await app.process.exited;
      // The last bytes can come after the exit.
      await Promise.race([
        eventually(() => changedModes(app.written()).length === 0).catch(() => {}),
        Bun.sleep(2000),
      ]);
      const isRaw = app.process.terminal.localFlags !== freshFlags();
      return { status, left: [...changedModes(app.written()), ...(isRaw ? ["raw input"] : [])] };
    },
  };
}
