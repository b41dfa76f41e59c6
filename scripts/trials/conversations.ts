import { expect } from "bun:test";
import { inTerminal } from "../../apps/session/test/support/app";
import { answer, quit, send } from "../../apps/session/test/support/talking";

type Terminal = ReturnType<typeof inTerminal>;
type Place = Parameters<typeof inTerminal>[1];

/** Sends a message, and allows the call that follows. */
async function sendAndAllow(app: Terminal, message: string): Promise<void> {
  await send(app, message);
  await answer(app, "y");
}

/** One turn with the example of a coding agent. `turn` counts those of earlier runs too. */
export async function talkToCoder(command: string[], place: Place, turn = 1): Promise<void> {
  using app = inTerminal(command, place);
  await sendAndAllow(app, "expr 6 + 36");
  await app.shows(`Command ${turn} printed 42.`);
  expect(app.text()).toMatch(/✓ bash +expr 6 \+ 36/);
  await quit(app);
}

/** One turn with `fixtures/echo-agent.js`. */
export async function talkToEcho(command: string[], place: Place): Promise<void> {
  using app = inTerminal(command, place);
  await sendAndAllow(app, "hello");
  await app.shows("That is all.");
  expect(app.text()).toMatch(/✓ echo +mine: hello/);
  await quit(app);
  const isInline = command.includes("--inline");
  expect(app.written().includes("\x1b[?1049h")).toBe(!isInline);
  if (isInline) expect(app.text()).toMatch(/✓ echo +mine: hello/);
}

/** Runs a program whose screen cannot start, and gives what it said. */
export async function refusalOf(command: string[], place: Place): Promise<string> {
  using app = inTerminal(command, place);
  expect(await app.ending()).toEqual({ status: 1, left: [] });
  await app.shows("cannot start");
  return app.written();
}
