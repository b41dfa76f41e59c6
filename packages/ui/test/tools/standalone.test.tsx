import { expect, test } from "bun:test";
import type { JSX } from "@opentui/solid";
import { createSignal } from "solid-js";
import * as kit from "../../src";
import { showCall } from "../../src/testing/mount-call";
import { createStage } from "../../src/testing/stage";
import { sampleOf } from "./support";

const ANIMATIONS = Object.entries(kit).filter(([name]) => /^[A-Z]\w+ToolAnimation$/.test(name)) as [
  string,
  (props: object) => JSX.Element,
][];

test("each is that of a built-in tool", () => {
  const tools = kit
    .createToolRegistry()
    .names()
    .filter((name) => !name.includes("*"));
  expect(tools).toEqual(
    expect.arrayContaining(
      ANIMATIONS.map(([name]) => name.replace("ToolAnimation", "").toLowerCase()),
    ),
  );
  expect(ANIMATIONS).toHaveLength(20);
});

test.each(ANIMATIONS)(
  "%s draws from flat props what ToolCall draws from a state",
  async (name, Animation) => {
    await using stage = await createStage();
    for (const call of Object.values(
      sampleOf(name.replace("ToolAnimation", "").toLowerCase()).calls,
    )) {
      const { input, time, ...state } = { time: undefined, ...call.state };
      const props = {
        ...input,
        ...state,
        tool: call.tool,
        nested: call.calls,
        progress: call.progress,
        startTime: time?.start,
        executionTime: time && "end" in time ? time.end - time.start : undefined,
      };
      const { frame } = await showCall(stage, call);
      expect(await stage.show(() => <Animation {...props} />)).toEqual(frame);
    }
  },
);

test("its props are reactive", async () => {
  const [status, setStatus] = createSignal<kit.ToolStatus>("running");
  await using stage = await createStage();
  const first = await stage.show(() => (
    <kit.MemoryToolAnimation status={status()} section="Style" content="Tabs" />
  ));
  expect(first.text).not.toContain("saved");
  expect((await stage.act(() => setStatus("completed"))).text).toContain(
    "✓ memory Style: Tabs • saved",
  );
});
