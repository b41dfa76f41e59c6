import { describe, expect, test } from "bun:test";
import { createSessionState, sessionStats } from "#model";
import { FORMS, SAMPLES } from "./samples";
import { asLines, read } from "./support";

describe.each(Object.entries(SAMPLES))("%s", (format, records) => {
  test("is detected, with its call", async () => {
    const result = await read(asLines(records));
    const session = createSessionState();
    for (const event of result.events) session.apply(event);
    expect(result.format).toBe(format);
    expect(sessionStats(session)).toMatchObject({ calls: 1, completed: 1 });
    expect(JSON.stringify(result.events)).toContain("naïve 最終 👩‍🔧 one\u2028two");
  });

  test.each(Object.entries(FORMS))("reads the same from %s", async (_, save) => {
    expect(await read(save(records))).toEqual(await read(records));
  });
});
