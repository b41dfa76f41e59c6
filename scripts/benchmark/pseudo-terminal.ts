import type { Subprocess } from "bun";
import { answersTo } from "./probe/terminal";
import { COLUMNS, ROWS } from "./scene";
import { ENVIRONMENT } from "./workshop";

/** In milliseconds. */
const PATIENCE = 60_000;

/** A command in a real pseudo-terminal. */
export class Hosted implements AsyncDisposable {
  readonly child: Subprocess;
  /** How much it has written. */
  bytes = 0;
  #recent = "";
  #onOutput?: () => void;

  constructor(command: string[], cwd: string, env: Record<string, string> = {}) {
    const data = (terminal: Bun.Terminal, bytes: Uint8Array): void => {
      const piece = Buffer.from(bytes).toString("latin1");
      this.bytes += piece.length;
      this.#recent = this.#recent.slice(-200) + piece;
      this.#onOutput?.();
      terminal.write(answersTo(piece));
    };
    this.child = Bun.spawn(command, {
      cwd,
      env: { ...ENVIRONMENT, ...env },
      terminal: { cols: COLUMNS, rows: ROWS, data },
    });
  }

  /** Resolves when it next draws this text. */
  async shows(text: string): Promise<void> {
    const shown = Promise.withResolvers<void>();
    const fail = (): void =>
      shown.reject(new Error(`"${text}" was never drawn. The output ends: ${this.#recent}`));
    this.#onOutput = () => this.#recent.includes(text) && shown.resolve();
    const timer = setTimeout(fail, PATIENCE);
    void this.child.exited.then(fail);
    await shown.promise.finally(() => clearTimeout(timer));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.child.kill();
    await this.child.exited;
    this.child.terminal?.close();
  }
}

/** The milliseconds from a command's start until it first draws `text`. */
export async function timeUntilShown(
  command: string[],
  text: string,
  cwd: string,
): Promise<number> {
  const start = performance.now();
  await using hosted = new Hosted(command, cwd);
  await hosted.shows(text);
  return performance.now() - start;
}
