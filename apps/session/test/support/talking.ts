/** What a user does at an agent's screen, in a real terminal. */
import { expect } from "bun:test";
import type { inTerminal } from "./app";

type Terminal = ReturnType<typeof inTerminal>;

export async function send(app: Terminal, message: string): Promise<void> {
  await app.shows("Type a message");
  app.type(`${message}\r`);
}

/** Waits for a request, and answers it with an option's letter. */
export async function answer(app: Terminal, letter: string): Promise<void> {
  await app.shows("Allow");
  // A prompt ignores keys for a moment, so that typing cannot answer it.
  await Bun.sleep(1000);
  app.type(`${letter}\r`);
}

export async function quit(app: Terminal): Promise<void> {
  app.type("\x03");
  expect(await app.ending()).toEqual({ status: 0, left: [] });
  expect(app.written()).not.toMatch(/Warning|\(node:\d+\)/);
}
