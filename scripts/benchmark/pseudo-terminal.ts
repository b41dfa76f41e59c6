import { answersTo } from "./probe/terminal";
import { COLUMNS, ROWS } from "./scene";
import { ENVIRONMENT } from "./workshop";

/** In milliseconds. */
const PATIENCE = 20_000;

/** Starts a command in a real pseudo-terminal, and gives the milliseconds until it first draws `text`. */
export async function timeUntilShown(command: string[], text: string, cwd: string): Promise<number | undefined> {
  const shown = Promise.withResolvers<number | undefined>();
  let output = "";
  const start = performance.now();
  const child = Bun.spawn(command, {
    cwd,
    env: ENVIRONMENT,
    terminal: {
      cols: COLUMNS,
      rows: ROWS,
      data(terminal, bytes) {
        const piece = Buffer.from(bytes).toString("latin1");
        output = output.slice(-text.length) + piece;
        if (output.includes(text)) shown.resolve(performance.now() - start);
        terminal.write(answersTo(piece));
      },
    },
  });
  const timer = setTimeout(shown.resolve, PATIENCE);
  const time = await Promise.race([shown.promise, child.exited.then(() => undefined)]);
  clearTimeout(timer);
  child.kill();
  await child.exited;
  child.terminal?.close();
  return time;
}
