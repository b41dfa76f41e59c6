import { FLOOD } from "./flood";
import { REPLY_KINDS } from "./replies";
import type { Scene } from "./scene";
import { mounting, showing } from "./screen-subjects";
import { atLeast, atMost, figure, ratio } from "./targets";
import type { Case, Subject, Target } from "./types";

/** The engine draws at most 60 frames a second. */
const SHORTEST_FRAME = 1000 / 60;

/** In seconds: when the compiler has done with the code of a frame, and when the collector has gone to sleep. */
const SETTLED = 20;
const ASLEEP = 32;

const floor = showing("floor", { running: 0, finished: 0, settling: SETTLED });

const isSmooth = (subject: Subject): Target =>
  atLeast("Visible changes a second", 12, "", figure(subject, "changes"));

type Margins = { usual: number; ink?: number; floor?: number };

function contest(
  name: string,
  title: string,
  scene: Omit<Scene, "seconds">,
  margins: Margins,
): Case {
  const ours = showing("toolglow", scene);
  const usual = showing("usual", scene);
  const ink = showing("ink", scene);
  const settled = showing("toolglow", { ...scene, settling: SETTLED });
  return {
    name,
    title,
    subjects: [
      ours,
      usual,
      ...(margins.ink ? [ink] : []),
      ...(margins.floor ? [settled, floor] : []),
    ],
    targets: [
      atLeast("Less CPU than the usual pattern", margins.usual, "×", ratio(usual, ours, "cpu")),
      ...(margins.ink
        ? [atLeast("Less CPU than Ink", margins.ink, "×", ratio(ink, ours, "cpu"))]
        : []),
      ...(margins.floor
        ? [atMost("CPU against the floor", margins.floor, "×", ratio(settled, floor, "cpu"))]
        : []),
      isSmooth(ours),
    ],
  };
}

const five = { running: 5, finished: 100 };
const short = showing("toolglow", five);
const long = showing("toolglow", { ...five, finished: 100_000 });
const idle = showing("toolglow", { ...five, running: 0, countsTimers: true, settling: ASLEEP });
const scrolled = showing("toolglow", {
  ...five,
  condition: "scrolled",
  countsTimers: true,
  settling: ASLEEP,
});
const quiet = showing("toolglow", { ...five, running: 1 });
const twenty = { ...five, running: 20 };
const inInk = showing("ink-toolglow", twenty);
const inkAlone = showing("ink", twenty);
const silent = (contender: "toolglow" | "usual", running: number): Subject =>
  showing(contender, { ...five, running, condition: "commands" });
const reply = (kind: (typeof REPLY_KINDS)[number], kilobytes: number): Subject =>
  showing("toolglow", { ...five, running: 0, reply: { kind, kilobytes } });
const flooded = showing("flood", { ...five, running: 1 });

const stillness = (subject: Subject): Target[] => [
  atMost("Frames", 0, "", figure(subject, "frames")),
  atMost("Bytes", 0, "", figure(subject, "bytes")),
  atMost("Timers", 0, "", figure(subject, "timers")),
];

function distant(name: string, title: string, condition: Scene["condition"]): Case {
  const subject = showing("toolglow", { ...five, condition });
  const frameRate: Target = {
    text: "Frames against a focused, local terminal: fewer",
    unit: "×",
    value: ratio(subject, short, "frames"),
    isMet: (share) => share < 1,
  };
  const bytes = atMost("Bytes against the same", 1 / 3, "×", ratio(subject, short, "bytes"));
  return { name, title, subjects: [short, subject], targets: [frameRate, bytes] };
}

export const SCREEN_CASES: readonly Case[] = [
  contest("1", "1 running, 100 finished", { running: 1, finished: 100 }, { usual: 2, ink: 1.7 }),
  contest("20", "20 running", { running: 20, finished: 100 }, { usual: 4, ink: 5, floor: 1.2 }),
  contest("200", "200 running", { running: 200, finished: 100 }, { usual: 10, floor: 1.35 }),
  {
    name: "bytes",
    title: "Silent commands",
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
    name: "ink",
    title: "20 running in Ink, through `toolglow/render`",
    subjects: [inInk, inkAlone],
    targets: [
      atMost("CPU against Ink with its own spinner", 1, "×", ratio(inInk, inkAlone, "cpu")),
      isSmooth(inInk),
    ],
  },
  {
    name: "stream",
    title: "A streamed reply, 55 KB against 5 KB",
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
    subjects: [mounting("calls"), mounting("texts")],
    targets: [
      atMost(
        "CPU against 1,000 `<text>`s",
        2,
        "×",
        ratio(mounting("calls"), mounting("texts"), "cpu"),
      ),
      atMost(
        "Peak memory against the same",
        1.3,
        "×",
        ratio(mounting("calls"), mounting("texts"), "memory"),
      ),
    ],
  },
  contest("10k", "5 running under 10,000 finished", { ...five, finished: 10_000 }, { usual: 20 }),
  {
    name: "100k",
    title: "5 running under 100,000 finished",
    subjects: [short, long],
    targets: [
      atMost("CPU against 100 finished", 1.25, "×", ratio(long, short, "cpu")),
      atMost("Peak memory", 400, " MB", figure(long, "memory")),
      isSmooth(long),
    ],
  },
  { name: "idle", title: "Nothing running", subjects: [idle], targets: stillness(idle) },
  {
    name: "scrolled",
    title: "Running calls out of view",
    subjects: [scrolled],
    targets: stillness(scrolled),
  },
  distant("unfocused", "Terminal unfocused", "unfocused"),
  distant("ssh", "Over SSH", "remote"),
  {
    name: "flood",
    title: "A call printing 50 MB, 10,000 chunks a second",
    subjects: [flooded, showing("flood", { ...five, running: 1, condition: "discarded" }), quiet],
    targets: [
      atMost("CPU against one quiet call", 6, "×", ratio(flooded, quiet, "cpu")),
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
        (median) => FLOOD.chunks / median(flooded, "frames"),
      ),
    ],
  },
];
