import { useRenderer } from "@opentui/solid";
import { type Accessor, batch, createMemo, createSignal } from "solid-js";
import type { Call, Entry, SessionState } from "#model";
import { formatBytes, formatCount, formatNumber } from "#model";
import { asFields, asText, cleanText } from "#text";
import { copyText } from "../host/clipboard";
import { fillState } from "../render/call/facts";
import { callDiff, descriptionOf } from "../render/registry/lookup";
import { visibleText } from "../render/text/terminal-text";
import { commandText } from "../render/tools/bash";
import type { TranscriptControls } from "../transcript/transcript";
import { isFailure, matchIn, nextIndex, parseFilter, searchPattern, searchSession } from "./find";

function textOf(entry: Entry): string {
  if (entry.kind !== "call") return entry.text;
  const state = fillState(entry.state);
  const error = state.status === "error" ? state.error : "";
  return state.output || error || callDiff(entry, state);
}

/** A call's command, path or address, whole and as it was sent. */
function subjectOf(entry: Entry, folder: string | undefined): string {
  if (entry.kind !== "call") return entry.text;
  const { poll } = fillState(entry.state).metadata;
  if (poll) return commandText(asFields(poll).command);
  const { command, filePath, url } = entry.state.input;
  return commandText(command) || asText(filePath ?? url) || descriptionOf(entry, folder).subject;
}

export type Finder = {
  /** The entries that the last search found. */
  matches: Accessor<readonly Entry[]>;
  /** Lists only these calls, until the filter changes. */
  only(entries: readonly Entry[]): void;
  search: Accessor<string>;
  setSearch(text: string): void;
  filterText: Accessor<string>;
  setFilterText(text: string): void;
  filter: Accessor<((call: Call) => boolean) | undefined>;
  /** Each returns what to tell the reader. */
  nextMatch(direction: 1 | -1): string;
  nextFailure(direction: 1 | -1): string;
  copy(what: "output" | "subject"): string;
};

/** Search, filter, the jump to a failure and copying, over one transcript. */
export function createFinder(
  state: Accessor<SessionState>,
  controls: Accessor<TranscriptControls | undefined>,
): Finder {
  const renderer = useRenderer();
  const [search, setSearch] = createSignal("");
  const [filterText, setFilterText] = createSignal("");
  const [chosen, setChosen] = createSignal<ReadonlySet<Entry>>();
  const [matches, setMatches] = createSignal<readonly Entry[]>([]);
  const filter = createMemo(() => {
    const calls = chosen();
    return calls ? (call: Call) => calls.has(call) : parseFilter(filterText());
  });
  let last: { key: string; state: SessionState; found: Entry[] } | undefined;

  function jump(
    all: readonly Entry[],
    direction: 1 | -1,
    noun: string,
    opens: (entry: Entry) => boolean,
  ): string {
    const passes = filter();
    const found = passes ? all.filter((entry) => entry.kind === "call" && passes(entry)) : all;
    const index = nextIndex(found, controls()?.selected(), direction);
    const entry = found[index];
    if (!entry) return `no ${noun}`;
    controls()?.reveal(entry, { open: opens(entry) });
    return `${noun} ${formatNumber(index + 1)} of ${formatNumber(found.length)}`;
  }

  return {
    search,
    setSearch: (text) =>
      batch(() => {
        setSearch(text);
        setMatches([]);
      }),
    matches,
    only: (entries) =>
      batch(() => {
        setChosen(new Set(entries));
        setFilterText(formatCount(entries.length, "call"));
      }),
    filterText,
    setFilterText: (text) =>
      batch(() => {
        setChosen(undefined);
        setFilterText(text);
      }),
    filter,
    nextMatch(direction) {
      if (search() === "") return "no search: press / first";
      // The matches of a session that has ended stay what they are.
      if (!state().ended || last?.key !== search() || last.state !== state()) {
        last = { key: search(), state: state(), found: searchSession(state(), search()) };
      }
      return jump(
        setMatches(last.found),
        direction,
        "match",
        (entry) => matchIn(entry, searchPattern(search()), state().cwd) === "body",
      );
    },
    nextFailure: (direction) =>
      jump(state().entries.filter(isFailure), direction, "failure", () => false),
    copy(what) {
      const entry = controls()?.selected();
      if (!entry) return "select a call first";
      const text =
        what === "output" ? visibleText(textOf(entry)) : cleanText(subjectOf(entry, state().cwd));
      if (text === "") return `this call has no ${what}`;
      const copied = copyText(renderer, text);
      return (
        copied?.replace(/^\w+/, `$& ${formatBytes(Buffer.byteLength(text))}`) ??
        "the terminal did not take the copy"
      );
    },
  };
}
