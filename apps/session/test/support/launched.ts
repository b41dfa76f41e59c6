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

/** Starts a command on a pseudo-terminal of its own. */
export function launchInTerminal(command: string[], cwd: string, env: Record<string, string> = {}): Launched {
  const size = { cols: 100, rows: 30 };
  const screen = new PersistentTerminal(size);
  const chunks: Buffer[] = [];
  const child = Bun.spawn(command, {
    cwd,
    env: { ...process.env, TERM: "xterm-256color", COLORTERM: "truecolor", LC_ALL: "C.UTF-8", NO_COLOR: "", ...env },
    terminal: {
      ...size,
      data(_terminal, bytes) {
        chunks.push(Buffer.from(bytes));
        screen.feed(bytes);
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
        if (Date.now() > deadline) throw new Error(`The screen never showed "${text}":\n${screen.getText()}`);
        await Bun.sleep(2);
      }
    },
    [Symbol.dispose]() {
      child.kill("SIGHUP");
      child.terminal?.close();
    },
  };
}
