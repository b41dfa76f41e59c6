// toolglow against other ways to draw the same rows.
import { showing } from "./screen-subjects";
import { atLeast, atMost, isSmooth, ratio, reported } from "./targets";
import type { Case } from "./types";

const TWENTY = { running: 20, finished: 100 };
const ours = showing("toolglow", TWENTY);
const solidOnClock = showing("usual", { ...TWENTY, condition: "clock" });
const inkOnClock = showing("ink", { ...TWENTY, condition: "clock" });
const inkTranscript = showing("ink-transcript", TWENTY);
const inkCalls = showing("ink-calls", TWENTY);
const inkRender = showing("ink-render", TWENTY);
const inkAlone = showing("ink", TWENTY);

/** The others draw as often as their timers ask, so these margins mostly measure the frame rate. */
function freeRunning(
  name: string,
  scene: { running: number; finished: number },
  margins: { usual: number; ink?: number },
): Case {
  const ours = showing("toolglow", scene);
  const usual = showing("usual", scene);
  const subjects = [ours, usual];
  const targets = [
    atLeast("Less CPU than the usual pattern", margins.usual, "×", ratio(usual, ours, "cpu")),
  ];
  if (margins.ink) {
    const ink = showing("ink", scene);
    subjects.push(ink);
    targets.push(atLeast("Less CPU than Ink", margins.ink, "×", ratio(ink, ours, "cpu")));
  }
  const finished = scene.finished.toLocaleString("en");
  return {
    name,
    title: `${scene.running} running under ${finished} finished, each at its own frame rate`,
    schedule: "steady",
    subjects,
    targets: [...targets, isSmooth(ours)],
  };
}

export const RIVAL_CASES: readonly Case[] = [
  {
    name: "equal",
    title: "20 running, at an equal frame rate",
    schedule: "steady",
    subjects: [ours, solidOnClock, inkOnClock],
    targets: [
      atLeast("Less CPU than plain Solid", 1.7, "×", ratio(solidOnClock, ours, "cpu")),
      reported("Less CPU than plain Ink", "×", ratio(inkOnClock, ours, "cpu")),
      isSmooth(ours),
    ],
  },
  {
    name: "ink",
    title: "20 running in Ink",
    schedule: "steady",
    subjects: [inkOnClock, inkTranscript, inkCalls, inkRender, inkAlone],
    targets: [
      atMost(
        "`<Transcript>` against plain Ink, at an equal frame rate",
        1,
        "×",
        ratio(inkTranscript, inkOnClock, "cpu"),
      ),
      atMost(
        "A `<ToolCall>` for each, against the same",
        1,
        "×",
        ratio(inkCalls, inkOnClock, "cpu"),
      ),
      atMost("Those against Ink at its own rate", 1, "×", ratio(inkCalls, inkAlone, "cpu")),
      reported(
        "`renderCall` in each frame, against plain Ink at an equal rate",
        "×",
        ratio(inkRender, inkOnClock, "cpu"),
      ),
      isSmooth(inkTranscript),
    ],
  },
  freeRunning("1", { running: 1, finished: 100 }, { usual: 2, ink: 1.7 }),
  freeRunning("20", TWENTY, { usual: 4, ink: 5 }),
  freeRunning("200", { running: 200, finished: 100 }, { usual: 10 }),
  freeRunning("10k", { running: 5, finished: 10_000 }, { usual: 20 }),
];
