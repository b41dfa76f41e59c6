import { describe, expect, mock, test } from "bun:test";
import { createSignal, onCleanup } from "solid-js";
import { defineToolAnimation, type ToolRenderer, useTheme } from "../src";
import * as testing from "../src/testing";
import {
  completed,
  createAnswerer,
  failed,
  mountCall,
  pending,
  renderCall,
  running,
} from "../src/testing";

const input = { command: "make" };

test("the exports are few, and pinned", () => {
  expect(Object.keys(testing).sort().join(" ")).toBe(
    "checkRenderer completed createAnswerer easings failed mountCall pending renderCall renderLanding renderThinking running",
  );
});

describe("renderCall", () => {
  test("gives text and colours", async () => {
    const frame = await renderCall({
      tool: "bash",
      state: completed(input, { duration: 2400 }),
      width: 40,
    });
    expect(frame.lines).toEqual([expect.stringMatching(/^ {2}✓ bash {3}make +2\.4s$/)]);
    expect(frame.lines[0]).toHaveLength(40);
    expect(frame.spans[0]).toMatchObject({ row: 0, column: 2, fg: "#a6e3a1", bg: "#1e1e2e" });
    expect(frame.faults).toEqual([]);
  });

  test("draws any moment", async () => {
    expect((await renderCall({ tool: "bash", state: running(input), at: 2400 })).text).toEndWith(
      "2.4s",
    );
    expect((await renderCall({ tool: "bash", state: running(input), at: 65_000 })).text).toEndWith(
      "1m 5s",
    );
    const own = { ...running(input), time: { start: 5 } };
    expect((await renderCall({ tool: "bash", state: own, at: 800 })).text).toEndWith("0.8s");
  });

  test("takes a theme, glyphs and a renderer that is not registered", async () => {
    const renderer = defineToolAnimation({ name: "deploy_*" });
    const frame = await renderCall({ renderer, state: failed(), theme: "latte", glyphs: "ascii" });
    expect(frame.text).toContain("x deploy_example");
    expect(frame.spans[0]?.bg).toBe("#eff1f5");
  });

  test("grows to fit a long body, and highlights it at once", async () => {
    const content = "const x = 1\n".repeat(400);
    const frame = await renderCall({
      tool: "write",
      state: completed({ filePath: "a.ts", content }),
      open: true,
    });
    expect(frame.lines).toHaveLength(401);
    expect(frame.spans.findLast((span) => span.text.trim() === "const")).toMatchObject({
      row: 400,
      fg: "#cba6f7",
    });
  });

  test("ignores the environment", async () => {
    const draw = () => renderCall({ tool: "read", state: running({ filePath: "a.ts" }), at: 560 });
    const usual = await draw();
    const hostile = {
      TERM: "linux",
      LC_ALL: "C",
      NO_COLOR: "1",
      SSH_CONNECTION: "a 1 b 2",
      TOOLGLOW_THEME: "latte",
      TOOLGLOW_MOTION: "off",
      TOOLGLOW_GLYPHS: "ascii",
    };
    const before = { ...process.env };
    Object.assign(process.env, hostile);
    try {
      expect(await draw()).toEqual(usual);
    } finally {
      for (const name of Object.keys(hostile)) delete process.env[name];
      Object.assign(process.env, before);
    }
  });

  test("puts a renderer's own timers and Date.now on the manual clock", async () => {
    const renderer: ToolRenderer = {
      name: "own",
      render() {
        const since = Date.now();
        const [elapsed, setElapsed] = createSignal(0);
        const timer = setInterval(() => setElapsed(Date.now() - since), 100);
        onCleanup(() => clearInterval(timer));
        return <text fg={useTheme().theme.text}>{elapsed()}</text>;
      },
    };
    const real = [setInterval, Date.now];
    expect((await renderCall({ renderer, state: running(), at: 1250 })).text.trim()).toBe("1200");
    expect([setInterval, Date.now]).toEqual(real);
  });

  test("lists the fault of a renderer that throws", async () => {
    const render = () => {
      throw new Error("no luck");
    };
    expect(
      (await renderCall({ renderer: { name: "bad", render }, state: pending() })).faults,
    ).toEqual(["failed: no luck"]);
  });

  test("refuses settings that do not exist", async () => {
    await expect(
      renderCall({ tool: "bash", state: pending(), theme: "blue" as "mocha" }),
    ).rejects.toThrow("mocha");
    await expect(renderCall({ tool: "bash", state: pending(), width: 0 })).rejects.toThrow("width");
  });
});

test("a mounted call goes through time, changes and keys", async () => {
  const onAnswer = mock();
  await using call = await mountCall({
    tool: "bash",
    state: pending(input),
    permission: { onAnswer },
  });
  expect(call.frame.text).toContain("Allow bash?");
  await call.press("escape");
  await call.press("y");
  expect(onAnswer.mock.calls).toEqual([["once"]]);
  await call.update({ state: running(input), permission: undefined });
  expect((await call.advance(1200)).lines).toEqual([expect.stringMatching(/make.* 1\.[23]s$/)]);
  await call.update({ state: failed(input, { metadata: { exit: 2 } }) });
  expect(call.frame.text).toContain("✗ bash   make • exit 2");
});

describe("createAnswerer", () => {
  test("answers in order, by id or by kind", () => {
    const answer = createAnswerer(["allow_always", "reject"]);
    const onAnswer = mock();
    expect(answer({ options: [{ id: "forever", label: "Always", kind: "allow_always" }] })).toBe(
      "forever",
    );
    expect(answer({ title: "rm", onAnswer })).toBe("reject");
    expect(onAnswer.mock.calls).toEqual([["reject"]]);
    expect(answer.requests.map(({ title }) => title)).toEqual([undefined, "rm"]);
  });

  test("never guesses", () => {
    expect(() => createAnswerer([])({ title: "rm" })).toThrow('Request 1 ("rm") has no answer');
    expect(() => createAnswerer(["allow_always"])({})).toThrow('does not offer "allow_always"');
  });
});

describe("a landing", () => {
  const grounds = ({ spans }: testing.CallFrame): number => new Set(spans.map(({ bg }) => bg)).size;
  const call = { tool: "read", state: completed({ filePath: "src/retry.ts" }) };

  test("is drawn just after a call's end, and only then", async () => {
    expect(grounds(await renderCall({ ...call, at: 340 + 200 }))).toBeGreaterThan(2);
    for (const at of [0, 2000]) expect(grounds(await renderCall({ ...call, at }))).toBe(1);
  });

  test("is given frame by frame, up to its rest", async () => {
    const frames = await testing.renderLanding(call);
    expect(frames.filter((frame) => grounds(frame) > 1).length).toBeGreaterThan(10);
    expect(frames.at(-1)).toEqual(await renderCall(call));
    await expect(testing.renderLanding({ tool: "read", state: running() })).rejects.toThrow(
      "has ended",
    );
  });

  test("that gives no number is a fault", async () => {
    const renderer = defineToolAnimation({
      name: "own",
      landing: (_progress, index, length) => index / (length - 12),
    });
    await expect(testing.checkRenderer(renderer)).rejects.toThrow("landing(0, 0, 12) gives NaN");
  });
});

test("thinking is drawn at a time", async () => {
  const first = await testing.renderThinking();
  expect(first.text).toMatch(/^∴ Thinking [⠁-⣿]{10}$/);
  expect((await testing.renderThinking({ at: 400 })).text).not.toBe(first.text);
});
