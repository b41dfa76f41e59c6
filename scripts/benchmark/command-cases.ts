import { agentStart, bareStart } from "./agent-subjects";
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
import { atMost, figure, ratio } from "./targets";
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
    schedule: "brief",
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
    schedule: "brief",
    subjects: [stats(TINY), bareParse(TINY)],
    targets: [
      atMost("`stats` against a bare parse", 3, "×", ratio(stats(TINY), bareParse(TINY), "time")),
    ],
  },
  {
    name: "outputs",
    title: "5,000 calls, CPU against `--plain`",
    schedule: "brief",
    subjects: [plain(MANY), inline(MANY), page(MANY), markdown(MANY)],
    targets: Object.entries({ "`--inline`": inline, HTML: page, Markdown: markdown }).map(
      ([text, output]) => atMost(text, 3, "×", ratio(output(MANY), plain(MANY), "cpu")),
    ),
  },
  {
    name: "watch",
    title: "`watch`, over 5,000 saved sessions and 20 live ones",
    schedule: "brief",
    subjects: [opening("watch"), opening("--last")],
    targets: [
      atMost(
        "First rows against `--last`",
        1.5,
        "×",
        ratio(opening("watch"), opening("--last"), "time"),
      ),
    ],
  },
  {
    name: "watch-rest",
    title: "The same, while nothing happens",
    schedule: "counted",
    subjects: [idleWatch],
    targets: [atMost("CPU", 10, " ms/s", figure(idleWatch, "cpu"))],
  },
  {
    name: "scaling",
    title: "Ten times the input",
    schedule: "brief",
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
    schedule: "brief",
    repeats: 5,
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
