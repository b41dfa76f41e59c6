import { setTimeout as sleep } from "node:timers/promises";

const PIECES_PER_SECOND = 50;

const REPLIES = {
  prose: {
    opening: "",
    part: (at: number) =>
      `Step ${at} reads the **retry** helper, and finds that \`attempts\` is off by one when the last try fails. ${at % 3 === 2 ? "\n\n" : ""}`,
  },
  fence: {
    opening: "```ts\n",
    part: (at: number) => `const value${at} = await compute("step ${at}", ${at % 60});\n`,
  },
  table: {
    opening: "| File | Result | Note |\n|---|---|---|\n",
    part: (at: number) => `| \`module-${1000 + at}.ts\` | passed | nothing to change here |\n`,
  },
};

export type ReplyKind = keyof typeof REPLIES;
export const REPLY_KINDS = Object.keys(REPLIES) as ReplyKind[];

export function replyText(kind: ReplyKind, length: number): string {
  let text = REPLIES[kind].opening;
  for (let at = 0; text.length < length; at++) text += REPLIES[kind].part(at);
  return text.slice(0, length);
}

/** A text in pieces of `size` characters, at a steady rate. A reader that falls behind gets the late ones at once. */
export async function* piecesOf(text: string, size: number): AsyncGenerator<string> {
  const start = performance.now();
  for (let count = 0; count * size < text.length; count++) {
    await sleep(Math.max(0, start + (count * 1000) / PIECES_PER_SECOND - performance.now()));
    yield text.slice(count * size, (count + 1) * size);
  }
}
