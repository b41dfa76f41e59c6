// toolglow against the engine's floor, and against itself under less load.
import { FLOOD } from "./flood";
import { REPLY_KINDS, type ReplyKind } from "./replies";
import type { Scene } from "./scene";
import { mounting, showing, viewFrames } from "./screen-subjects";
import { addedCpu, atLeast, atMost, figure, isSmooth, ratio } from "./targets";
import type { Case, Subject } from "./types";

/** The engine draws at most 60 frames a second. */
const SHORTEST_FRAME = 1000 / 60;

/** For a screen that is measured once the compiler has all but done with the code of a frame. */
const SETTLED = { settling: 20, stretch: 5 };
/** In seconds: when the collector has gone to sleep. */
const ASLEEP = 32;

const floorAt = (rate: number): Subject =>
  showing("floor", { running: 0, finished: 0, rate, ...SETTLED });

const five = { running: 5, finished: 100 };
const none = { ...five, running: 0 };
const short = showing("toolglow", five);
const long = showing("toolglow", { ...five, finished: 100_000 });
const floor = floorAt(12.5);
const settled = (running: number): Subject => showing("toolglow", { ...five, running, ...SETTLED });
const quiet = showing("toolglow", { ...five, running: 1 });
const silent = (contender: "toolglow" | "usual", running: number): Subject =>
  showing(contender, { ...five, running, condition: "commands" });
const reply = (kind: ReplyKind, kilobytes: number): Subject =>
  showing("toolglow", { ...none, reply: { kind, kilobytes } });
const flooded = showing("flood", { ...five, running: 1 });
const unflooded = showing("flood", { ...five, running: 1, condition: "discarded" });
const calls = mounting("calls");
const texts = mounting("texts");

function livelier(name: "thinking" | "landing", title: string, rate: number): Case {
  const scene = { ...none, condition: name, ...SETTLED };
  const full = showing("toolglow", scene);
  const reduced = showing("toolglow", { ...scene, motion: "reduced" });
  const added = addedCpu(full, reduced, floorAt(rate));
  return {
    name,
    title,
    schedule: "settled",
    subjects: [full, reduced, floorAt(rate)],
    targets: [
      atMost(
        `What full motion adds, against the floor at ${rate} frames a second`,
        1.3,
        "×",
        added,
      ),
      isSmooth(full),
    ],
  };
}

function still(name: string, title: string, scene: Omit<Scene, "seconds">): Case {
  const subject = showing("toolglow", { ...scene, countsTimers: true, settling: ASLEEP });
  return {
    name,
    title,
    schedule: "counted",
    subjects: [subject],
    targets: [
      atMost("Frames", 0, "", figure(subject, "frames")),
      atMost("Bytes", 0, "", figure(subject, "bytes")),
      atMost("Timers", 0, "", figure(subject, "timers")),
    ],
  };
}

function distant(name: string, title: string, condition: Scene["condition"]): Case {
  const subject = showing("toolglow", { ...five, condition });
  return {
    name,
    title,
    schedule: "counted",
    subjects: [short, subject],
    targets: [
      {
        text: "Frames against a focused, local terminal: fewer",
        unit: "×",
        value: ratio(subject, short, "frames"),
        isMet: (share) => share < 1,
      },
      atMost("Bytes against the same", 1 / 3, "×", ratio(subject, short, "bytes")),
    ],
  };
}

export const SCREEN_CASES: readonly Case[] = [
  {
    name: "floor",
    title: "Running calls, once settled",
    schedule: "settled",
    subjects: [settled(20), settled(200), floor],
    targets: [
      atMost("CPU of 20 against the floor", 1.2, "×", ratio(settled(20), floor, "cpu")),
      atMost("CPU of 200 against the floor", 1.35, "×", ratio(settled(200), floor, "cpu")),
    ],
  },
  livelier("thinking", "Thinking", 25),
  livelier("landing", "Five calls landing each second", 30),
  {
    name: "bytes",
    title: "Silent commands",
    schedule: "steady",
    subjects: [20, 200].flatMap((count) => [silent("toolglow", count), silent("usual", count)]),
    targets: [20, 200].flatMap((count) => [
      atMost(
        `Bytes against the usual pattern, ${count} running`,
        0.5,
        "×",
        ratio(silent("toolglow", count), silent("usual", count), "bytes"),
      ),
      isSmooth(silent("toolglow", count)),
    ]),
  },
  {
    name: "stream",
    title: "A streamed reply, 55 KB against 5 KB",
    schedule: "steady",
    subjects: REPLY_KINDS.flatMap((kind) => [reply(kind, 5), reply(kind, 55)]),
    targets: [
      ...REPLY_KINDS.map((kind) =>
        atMost(`CPU, ${kind}`, 1.3, "×", ratio(reply(kind, 55), reply(kind, 5), "cpu")),
      ),
      isSmooth(reply("prose", 55)),
    ],
  },
  {
    name: "mount",
    title: "Mounting 1,000 bare `<ToolCall>`s",
    schedule: "brief",
    subjects: [calls, texts],
    targets: [
      atMost("CPU against 1,000 `<text>`s", 2, "×", ratio(calls, texts, "cpu")),
      atMost("Peak memory against the same", 1.3, "×", ratio(calls, texts, "memory")),
    ],
  },
  {
    name: "100k",
    title: "5 running under 100,000 finished",
    schedule: "steady",
    subjects: [short, long],
    targets: [
      atMost("CPU against 100 finished", 1.25, "×", ratio(long, short, "cpu")),
      atMost("Peak memory", 196, " MB", figure(long, "memory")),
      isSmooth(long),
    ],
  },
  {
    name: "view",
    title: "A frame of `createView`",
    schedule: "brief",
    subjects: [viewFrames(100), viewFrames(100_000)],
    targets: [
      atMost(
        "Under 100,000 calls against 100",
        1.2,
        "×",
        ratio(viewFrames(100_000), viewFrames(100), "frame"),
      ),
    ],
  },
  still("idle", "Nothing running", none),
  still("scrolled", "Running calls out of view", { ...five, condition: "scrolled" }),
  distant("unfocused", "Terminal unfocused", "unfocused"),
  distant("ssh", "Over SSH", "remote"),
  {
    name: "flood",
    title: "A call printing 50 MB, 10,000 chunks a second",
    schedule: "steady",
    subjects: [flooded, unflooded, quiet],
    targets: [
      atMost(
        "The CPU that the output adds, against one quiet call",
        3,
        "×",
        addedCpu(flooded, unflooded, quiet),
      ),
      atMost(
        "Key to frame, 95th percentile (two frames)",
        2 * SHORTEST_FRAME,
        " ms",
        figure(flooded, "keySlow"),
      ),
      atMost("Memory kept afterwards", 10, " MB", figure(flooded, "retained")),
      atMost("Peak memory", 400, " MB", figure(flooded, "memory")),
      atLeast(
        "Chunks merged into a frame",
        100,
        "",
        (lookup) => FLOOD.chunks / lookup(flooded, "frames"),
      ),
    ],
  },
];
