import { agentStart, agentTurn, bareStart } from "./agent-subjects";
import {
  bareParse,
  demoStart,
  firstProgress,
  firstRows,
  inline,
  loadAndSearch,
  markdown,
  modulesOf,
  oneLineStart,
  page,
  plain,
  SMALL,
  stats,
} from "./command-subjects";
import { atLeast, atMost, figure, ratio } from "./targets";
import type { Case } from "./types";
import { idleWatch, opening } from "./watch-subjects";

const LARGE = 100;
const TENTH = LARGE / 10;
const TINY = "100 MB of small calls";
const MANY = "5000 calls";

export const COMMAND_CASES: readonly Case[] = [
  {
    name: "large",
    title: "A 100 MB transcript",
    subjects: [
      stats(LARGE),
      bareParse(LARGE),
      firstRows(SMALL),
      firstRows(LARGE),
      firstProgress(LARGE),
    ],
    targets: [
      atMost("`stats` against a bare parse", 3, "×", ratio(stats(LARGE), bareParse(LARGE), "time")),
      atMost(
        "First screen against a small file's",
        2,
        "×",
        ratio(firstRows(LARGE), firstRows(SMALL), "time"),
      ),
      atMost(
        "Progress shown, against the same",
        2,
        "×",
        ratio(firstProgress(LARGE), firstRows(SMALL), "time"),
      ),
    ],
  },
  {
    name: "tiny",
    title: "100 MB of very small calls",
    subjects: [stats(TINY), bareParse(TINY)],
    targets: [
      atMost("`stats` against a bare parse", 3, "×", ratio(stats(TINY), bareParse(TINY), "time")),
    ],
  },
  {
    name: "outputs",
    title: "5,000 calls, CPU against `--plain`",
    subjects: [plain(MANY), inline(MANY), page(MANY), markdown(MANY)],
    targets: Object.entries({ "`--inline`": inline, HTML: page, Markdown: markdown }).map(
      ([text, output]) => atMost(text, 3, "×", ratio(output(MANY), plain(MANY), "cpu")),
    ),
  },
  {
    name: "turn",
    title: "200 calls and a 20 KB reply through `runAgent`",
    subjects: [agentTurn("toolglow"), agentTurn("tui"), agentTurn("none")],
    targets: [
      atLeast(
        "Less CPU than `@ai-sdk/tui`",
        3,
        "×",
        ratio(agentTurn("tui"), agentTurn("toolglow"), "cpu"),
      ),
      atMost(
        "Bytes against the same",
        1,
        "×",
        ratio(agentTurn("toolglow"), agentTurn("tui"), "kilobytes"),
      ),
    ],
  },
  {
    name: "watch",
    title: "`watch`",
    subjects: [opening("watch"), opening("--last"), idleWatch],
    targets: [
      atMost(
        "First rows against `--last`",
        1.5,
        "×",
        ratio(opening("watch"), opening("--last"), "time"),
      ),
      atMost("CPU while nothing happens", 10, " ms/s", figure(idleWatch, "cpu")),
    ],
  },
  {
    name: "scaling",
    title: "Ten times the input",
    subjects: [loadAndSearch(TENTH), loadAndSearch(LARGE), plain(TENTH), plain(LARGE)],
    targets: [
      atMost("Loading", 12, "×", ratio(loadAndSearch(LARGE), loadAndSearch(TENTH), "load")),
      atMost("`--plain`, start to exit", 12, "×", ratio(plain(LARGE), plain(TENTH), "time")),
      atMost("Search", 12, "×", ratio(loadAndSearch(LARGE), loadAndSearch(TENTH), "search")),
    ],
  },
  {
    name: "start",
    title: "Start, installed",
    subjects: [
      demoStart,
      oneLineStart,
      agentStart,
      bareStart,
      modulesOf("--help"),
      modulesOf("stats"),
    ],
    targets: [
      atMost(
        "First frame against a one-line app's",
        1.5,
        "×",
        ratio(demoStart, oneLineStart, "time"),
      ),
      atMost("The same for `runAgent`", 1.5, "×", ratio(agentStart, bareStart, "time")),
      atMost("UI modules that `--help` loads", 0, "", figure(modulesOf("--help"), "ui")),
      atMost("UI modules that `stats` loads", 0, "", figure(modulesOf("stats"), "ui")),
    ],
  },
];
