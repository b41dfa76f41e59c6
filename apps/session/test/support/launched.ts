import { PersistentTerminal } from "ghostty-opentui";
import { PATIENCE } from "./patience";

export type Launched = Disposable & {
  process: Bun.Subprocess;
  screen: PersistentTerminal;
  /** All that was written, control sequences included. */
  written(): string;
  type(keys: string): void;
  shows(text: string): Promise<void>;
};

/** Where a frame begins that has not ended yet, or else the text's end. As in a real terminal, half a frame never shows. */
function endOfWholeFrames(output: Buffer): number {
  const last = output.lastIndexOf("\x1b[?2026");
  const isOpen = last >= 0 && output.toString("latin1", last, last + 8) === "\x1b[?2026h";
  return isOpen ? last : output.length;
}

/** Starts a command on a pseudo-terminal of its own. */
export function launchInTerminal(
  command: string[],
  cwd: string,
  env: Record<string, string> = {},
): Launched {
  const size = { cols: 100, rows: 30 };
  const screen = new PersistentTerminal(size);
  const chunks: Buffer[] = [];
  let held = Buffer.alloc(0);
  const child = Bun.spawn(command, {
    cwd,
    env: {
      ...process.env,
      TERM: "xterm-256color",
      COLORTERM: "truecolor",
      LC_ALL: "C.UTF-8",
      NO_COLOR: "",
      ...env,
    },
    terminal: {
      ...size,
      data(_terminal, bytes) {
        chunks.push(Buffer.from(bytes));
        const output = Buffer.concat([held, bytes]);
        const end = endOfWholeFrames(output);
        screen.feed(output.subarray(0, end));
        held = output.subarray(end);
      },
    },
  });
  return {
    process: child,
    screen,
    written: () => Buffer.concat(chunks).toString(),
    type: (keys) => void child.terminal?.write(keys),
    async shows(text) {
      const deadline = Date.now() + PATIENCE;
      while (!screen.getText().includes(text)) {
        if (Date.now() > deadline)
          throw new Error(`The screen never showed "${text}":\n${screen.getText()}`);
        await Bun.sleep(2);
      }
    },
    [Symbol.dispose]() {
      child.kill("SIGHUP");
      child.terminal?.close();
    },
  };
}
