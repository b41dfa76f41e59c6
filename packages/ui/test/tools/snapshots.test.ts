import { expect, test } from "bun:test";
import type { ToolCallProps } from "../../src";
import { renderCall } from "../../src/testing";
import { outcomesOf, SAMPLES, sampleOf } from "./support";

async function sheet(calls: Record<string, ToolCallProps>): Promise<string> {
  let text = "";
  for (const [title, call] of Object.entries(calls)) {
    text += `${title}\n${(await renderCall({ ...call, width: 72, at: 1200 })).text}\n`;
  }
  return text;
}

test.each(SAMPLES.map((sample) => [sample.name, sample] as const))(
  "%s",
  async (_name, { calls }) => {
    expect(await sheet({ ...calls, opened: { ...calls.completed, open: true } })).toMatchSnapshot();
  },
);

test("waiting, denied, cancelled and unfinished", async () => {
  expect(await sheet(outcomesOf(sampleOf("bash")))).toMatchSnapshot();
});
