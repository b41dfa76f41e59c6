import { Console } from "node:console";
import { Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import type { CliRenderer } from "@opentui/core";
import { createContext } from "solid-js";
import { LENT, RETURNED } from "./job-control";

/** Text that the program wrote while a screen had the terminal. */
export type Print = { text: string; isError: boolean };

/** True on a screen that captures what the program prints. */
export const CapturesPrintsContext = createContext(false);

type Callback = () => void;

/** Replaces members of an object. Returns the undo. */
function replace<Target extends object>(target: Target, members: Partial<Target>): () => void {
  const earlier = Object.keys(members).map((name) => [name, target[name as keyof Target]]);
  Object.assign(target, members);
  return () => void Object.assign(target, Object.fromEntries(earlier));
}

function streamTo(onPrint: (print: Print) => void, isError: boolean): Writable {
  const decoder = new StringDecoder();
  return new Writable({
    write(chunk: Buffer, _encoding, done) {
      onPrint({ text: decoder.write(chunk), isError });
      done();
    },
  });
}

/** A `write` that never asks its caller to wait, as the real stream would never say when to go on. */
const writerTo =
  (stream: Writable) =>
  (chunk: string | Uint8Array, encoding?: BufferEncoding | Callback, done?: Callback): boolean => {
    stream.write(chunk, encoding as BufferEncoding, done);
    return true;
  };

function divert(onPrint: (print: Print) => void): () => void {
  const stdout = streamTo(onPrint, false);
  // Where it goes to a file, it cannot reach the screen.
  const stderr = process.stderr.isTTY ? streamTo(onPrint, true) : process.stderr;
  // Bun's console and its warnings go past the process's streams.
  const methods = Object.entries(new Console({ stdout, stderr })).filter(
    ([, member]) => typeof member === "function",
  );
  const emitWarning = (warning: string | Error): void =>
    void stderr.write(`${typeof warning === "string" ? warning : warning.message}\n`);
  const undos = [
    replace(console, Object.fromEntries(methods)),
    replace(process, { emitWarning }),
    replace(process.stdout, { write: writerTo(stdout) }),
    replace(process.stderr, process.stderr.isTTY ? { write: writerTo(stderr) } : {}),
  ];
  return () => {
    for (const undo of undos.splice(0)) undo();
  };
}

/** Hands over what the program prints, which would be written over the screen. Returns the undo. */
export function capturePrints(renderer: CliRenderer, onPrint: (print: Print) => void): () => void {
  let undo = divert(onPrint);
  renderer.on(LENT, () => undo());
  renderer.on(RETURNED, () => {
    undo = divert(onPrint);
  });
  return () => undo();
}

/** How many characters are kept for after the screen has closed. */
const MOST_HELD = 1_000_000;

/** Prints that wait until the terminal is free. Past a limit the oldest are dropped, and that is said. */
export class HeldPrints {
  readonly #prints: Print[] = [];
  #length = 0;
  #hasDropped = false;

  add(print: Print): void {
    this.#prints.push(print);
    this.#length += print.text.length;
    while (this.#length > MOST_HELD && this.#prints.length > 1) {
      this.#length -= this.#prints.shift()?.text.length ?? 0;
      this.#hasDropped = true;
    }
  }

  write(): void {
    if (this.#hasDropped) process.stderr.write("toolglow: earlier output was too much to keep.\n");
    for (const { text, isError } of this.#prints.splice(0))
      (isError ? process.stderr : process.stdout).write(text);
  }
}
