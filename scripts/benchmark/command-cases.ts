import {
  bareParse,
  demoStart,
  firstProgress,
  firstRows,
  loadAndSearch,
  modulesOf,
  oneLineStart,
  plain,
  SMALL,
  stats,
} from "./command-subjects";
import { atMost, figure, ratio } from "./targets";
import type { Case } from "./types";

const LARGE = 100;
const TENTH = LARGE / 10;

export const COMMAND_CASES: readonly Case[] = [
  {
    name: "large",
    title: "A 100 MB transcript",
    subjects: [stats(LARGE), bareParse(LARGE), firstRows(SMALL), firstRows(LARGE), firstProgress(LARGE)],
    targets: [
      atMost("`stats` against a bare parse", 3, "×", ratio(stats(LARGE), bareParse(LARGE), "time")),
      atMost("First screen against a small file's", 2, "×", ratio(firstRows(LARGE), firstRows(SMALL), "time")),
      atMost("Progress shown, against the same", 2, "×", ratio(firstProgress(LARGE), firstRows(SMALL), "time")),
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
    subjects: [demoStart, oneLineStart, modulesOf("--help"), modulesOf("stats")],
    targets: [
      atMost("First frame against a one-line app's", 1.5, "×", ratio(demoStart, oneLineStart, "time")),
      atMost("UI modules that `--help` loads", 0, "", figure(modulesOf("--help"), "ui")),
      atMost("UI modules that `stats` loads", 0, "", figure(modulesOf("stats"), "ui")),
    ],
  },
];
