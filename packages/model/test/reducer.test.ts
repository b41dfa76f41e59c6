import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { createSessionState, formatBytes, formatDuration, sessionStats } from "../src";
import { CallRecord } from "../src/call";
import { countLines, KEPT_OUTPUT } from "../src/live-output";

const tool = (id, status, more = {}) => ({ type: "tool", id, status, ...more });

function reduce(...events) {
  const state = createSessionState();
  for (const event of events) state.apply(event);
  return state;
}

const stateOf = (...events) => reduce(...events).call("a").state;

describe("in any order, with duplicates", () => {
  const story = fc.record({
    result: fc.constantFrom("none", "completed", "error", "exit", "both"),
    parent: fc.option(fc.nat(7), { nil: undefined }),
  });
  const eventsOf = ({ result, parent }, index) => {
    const id = `${index}`;
    const results = {
      none: [],
      completed: [tool(id, "completed", { output: "ok", at: 50 })],
      error: [tool(id, "error", { error: "no", at: 50 })],
      exit: [tool(id, "completed", { metadata: { exit: 3 }, at: 50 })],
      both: [
        tool(id, "completed", { metadata: { exit: 0 }, at: 50 }),
        tool(id, "error", { error: "late", at: 50 }),
      ],
    };
    return [
      tool(id, "pending", { tool: "bash", parent, at: 5 }),
      tool(id, "running", { input: { command: id }, at: 10 }),
      { type: "output", id, text: "." },
      ...results[result],
    ];
  };
  const scrambled = fc.array(story, { minLength: 1, maxLength: 8 }).chain((stories) => {
    const events = stories.flatMap(eventsOf);
    const twice = fc.subarray(events).map((repeats) => [...events, ...repeats]);
    const shuffled = twice.chain((all) => fc.shuffledSubarray(all, { minLength: all.length }));
    return fc.tuple(fc.constant(stories), shuffled);
  });
  const check = (assert) => fc.assert(fc.property(scrambled, assert), { seed: 7, numRuns: 400 });

  test("a finished call never moves back", () =>
    check(([, events]) => {
      const order = ["pending", "running", "completed", "error"];
      const state = createSessionState();
      for (const event of events) {
        const before = order.indexOf(state.call(event.id)?.status);
        state.apply(event);
        expect(order.indexOf(state.call(event.id)?.status)).toBeGreaterThanOrEqual(before);
      }
    }));

  test("every call is reached once from the top, with its true result, input and time", () =>
    check(([stories, events]) => {
      const state = reduce(...events, { type: "end" });
      const walk = (call) => [call.id, ...call.children.flatMap(walk)];
      const reached = state.entries.filter((call) => !call.parent).flatMap(walk);
      expect(reached.sort()).toEqual(stories.map((_, index) => `${index}`));
      stories.forEach(({ result }, index) => {
        const { state: final, tool: name } = state.call(`${index}`);
        const outcome = { none: "unfinished", completed: "completed" }[result] ?? "failed";
        expect([name, final.reason ?? final.status, final.input.command]).toEqual([
          "bash",
          outcome,
          `${index}`,
        ]);
        expect(final.time).toEqual(result === "none" ? undefined : { start: 10, end: 50 });
      });
    }));
});

test("any JSON at all is taken without an error", () => {
  const types = fc.constantFrom(
    "tool",
    "text",
    "output",
    "input",
    "progress",
    "permission",
    "usage",
    "session",
    "end",
  );
  const keys = [
    "tool",
    "status",
    "input",
    "output",
    "metadata",
    "error",
    "parent",
    "text",
    "at",
    "options",
    "done",
  ];
  const fields = fc.dictionary(
    fc.constantFrom(...keys),
    fc.oneof(fc.jsonValue(), fc.constantFrom("completed", "error")),
  );
  const event = fc
    .tuple(types, fc.constantFrom("a", "__proto__", 1), fields)
    .map(([type, id, rest]) => ({ ...rest, type, id }));
  const property = fc.property(fc.array(fc.oneof(event, fc.jsonValue())), (events) => {
    const { calls, completed, error, unfinished } = sessionStats(reduce(...events));
    expect(completed + error + unfinished).toBe(calls);
    expect(calls).toBe(
      new Set(events.filter((item) => item?.type === "tool").map((item) => item.id)).size,
    );
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

describe("a call's state", () => {
  test.each([1, -9, "2"])("exit %p is an error, whatever the status said", (exit) => {
    expect(stateOf(tool("a", "completed", { metadata: { exit } }))).toMatchObject({
      status: "error",
      error: `exit ${exit}`,
    });
    expect(
      stateOf(tool("a", "completed"), tool("a", undefined, { metadata: { exit } })).status,
    ).toBe("error");
  });

  test("a real result replaces unfinished, and unfinished replaces no result", () => {
    expect(stateOf(tool("a", "running"), { type: "end" }, tool("a", "completed")).status).toBe(
      "completed",
    );
    expect(
      stateOf(tool("a", "completed"), tool("a", "error", { reason: "unfinished" })).status,
    ).toBe("completed");
  });

  test("a denial stays one when a plain failure follows", () => {
    expect(
      stateOf(tool("a", "error", { reason: "denied" }), tool("a", "error", { error: "no" })).reason,
    ).toBe("denied");
  });

  test.each([
    ["missing", [tool("a", "running"), tool("a", "completed")]],
    ["only an end", [tool("a", "completed", { at: 9 })]],
    ["backwards", [tool("a", "running", { at: 9 }), tool("a", "completed", { at: 8 })]],
  ])("times that are %s give no duration", (_, events) =>
    expect(stateOf(...events).time).toBeUndefined(),
  );

  test("input is readable while it streams in", () => {
    const pieces = ['{"filePath":"a.ts","con', 'tent":"hel'].map((text) => ({
      type: "input",
      id: "a",
      text,
    }));
    expect(stateOf(tool("a", "pending"), ...pieces).input).toEqual({
      filePath: "a.ts",
      content: "hel",
    });
  });

  test("streamed output is kept by a result that has none, and replaced by one that has", () => {
    const chunk = { type: "output", id: "a", text: "so far" };
    expect(stateOf(chunk, tool("a", "completed", { output: "" })).output).toBe("so far");
    expect(stateOf(chunk, tool("a", "completed", { output: "whole" }), chunk).output).toBe("whole");
  });

  test("live output keeps its first and last 512 KB, and says how much is left out", () => {
    const line = { type: "output", id: "a", text: `${"x".repeat(1023)}\n` };
    const edge = (text) => ({ ...line, text: `${text.padEnd(1023)}\n` });
    const { output } = stateOf(
      tool("a", "running"),
      edge("first"),
      ...Array(4094).fill(line),
      edge("last"),
    );
    const [head, tail] = output.split("\n[3.0 MB of output left out (3,072 lines)]\n");
    expect(countLines(output)).toBe(4096);
    expect([head.length, tail.length]).toEqual([KEPT_OUTPUT, KEPT_OUTPUT]);
    expect([head.slice(0, 5), tail.trimEnd().slice(-4)]).toEqual(["first", "last"]);
  });

  test("the wait for approval ends with an answer or a new status", () => {
    const asked = [tool("a", "pending"), { type: "permission", id: "a", title: "Run it" }];
    expect(reduce(...asked, tool("a", "pending")).call("a").permission.title).toBe("Run it");
    expect(
      reduce(...asked, { type: "permission", id: "a", answer: "once" }).call("a").permission,
    ).toBeUndefined();
    expect(reduce(...asked, tool("a", "running")).call("a").permission).toBeUndefined();
  });

  test("a call whose request was rejected ends as denied", () => {
    const options = [{ id: "no", label: "No", kind: "reject_once" }];
    const refused = [
      tool("a", "pending"),
      { type: "permission", id: "a", options },
      { type: "permission", id: "a", answer: "no" },
    ];
    expect([
      stateOf(...refused, { type: "end" }).reason,
      stateOf(...refused, tool("a", "error")).reason,
    ]).toEqual(["denied", "denied"]);
  });

  test("a job that still runs at the end has an unknown outcome", () => {
    expect(
      stateOf(tool("a", "completed", { metadata: { job: "running" } }), { type: "end" }).metadata
        .job,
    ).toBe("unknown");
  });
});

test("subagents nest 32 deep, and deeper ones go to the top with one warning", () => {
  const state = reduce(
    ...Array.from({ length: 40 }, (_, id) => tool(id, "completed", { parent: id - 1 })),
  );
  expect([state.call("32").parent.id, state.call("33").parent]).toEqual(["31", undefined]);
  expect(
    state.entries.filter((entry) => entry.kind === "notice").map((notice) => notice.text),
  ).toEqual(["Subagents nest more than 32 deep. Deeper calls are listed at the top level."]);
});

test("text with one id is appended, and an event with no id is reported", () => {
  const state = reduce(
    { type: "text", id: "m", role: "user", text: "a" },
    { type: "text", id: "m", text: "b" },
    { type: "tool" },
  );
  expect(state.entries.map(({ text }) => text)).toEqual([
    "ab",
    'Ignored an event of type "tool": it has no id.',
  ]);
});

test("usage adds up, and a total replaces the sum", () => {
  const usage = (fields) => ({ type: "usage", ...fields });
  expect(
    reduce(usage({ input: 1, output: 2 }), usage({ input: 4 }), usage({ output: 9, total: true }))
      .usage,
  ).toEqual({
    input: 5,
    output: 9,
  });
});

test("a reported plan is not counted as a call", () => {
  expect(
    sessionStats(
      reduce(tool("a", "completed"), tool("b", "completed", { metadata: { synthetic: true } })),
    ).calls,
  ).toBe(1);
});

test.each([
  [7.65, "8ms"],
  [340, "340ms"],
  [999.6, "1.0s"],
  [2400, "2.4s"],
  [59_949, "59.9s"],
  [59_999, "1m 0s"],
  [65_000, "1m 5s"],
  [3_599_600, "1h 0m"],
  [7_205_000, "2h 0m"],
  [400 * 3_600_000, "16d 16h"],
])("%p ms reads %p", (milliseconds, text) => expect(formatDuration(milliseconds)).toBe(text));

test("sizes never read 1024 of a unit", () => {
  expect([0, 1023, 1024, 1_048_570, 200 * 2 ** 20].map(formatBytes)).toEqual([
    "0 B",
    "1023 B",
    "1.0 KB",
    "1.0 MB",
    "200 MB",
  ]);
});

test("a glimpse of a flood has its first and last lines and its true count, in any pieces", () => {
  const text = Array.from({ length: 150_000 }, (_, line) => `line ${line}\n`).join("");
  for (const size of [37, 1000, 700_000]) {
    const state = createSessionState();
    state.apply({ type: "tool", id: "a", tool: "bash", status: "running" });
    for (let at = 0; at < text.length; at += size)
      state.apply({ type: "output", id: "a", text: text.slice(at, at + size) });
    const [glimpse, whole] = [
      CallRecord.glimpseOf(state.call("a")).output,
      state.call("a").state.output,
    ];
    expect(glimpse.length).toBeLessThan(40_000);
    for (const kept of [glimpse, whole]) {
      expect(countLines(kept)).toBe(150_000);
      expect(kept).toStartWith("line 0\n");
      expect(kept).toEndWith("line 149998\nline 149999\n");
    }
  }
});
