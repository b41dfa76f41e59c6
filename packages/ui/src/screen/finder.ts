import { useRenderer } from "@opentui/solid";
import { type Accessor, createMemo, createSignal } from "solid-js";
import type { Call, Entry, SessionState } from "../../../model/src";
import { formatBytes, formatNumber } from "../../../model/src";
import { fillState } from "../render/call/facts";
import { callDiff } from "../render/registry/lookup";
import { visibleText } from "../render/text/terminal-text";
import type { TranscriptControls } from "../transcript/transcript";
import { isFailure, matchIn, nextIndex, parseFilter, searchPattern, searchSession } from "./find";

function textOf(entry: Entry): string {
  if (entry.kind !== "call") return entry.text;
  const state = fillState(entry.state);
  const error = state.status === "error" ? state.error : "";
  return state.output || error || callDiff(entry, state);
}

export type Finder = {
  search: Accessor<string>;
  setSearch(text: string): void;
  filterText: Accessor<string>;
  setFilterText(text: string): void;
  filter: Accessor<((call: Call) => boolean) | undefined>;
  /** Each returns what to tell the reader. */
  nextMatch(direction: 1 | -1): string;
  nextFailure(direction: 1 | -1): string;
  copy(): string;
};

/** Search, filter, the jump to a failure and copying, over one transcript. */
export function createFinder(
  state: Accessor<SessionState>,
  controls: Accessor<TranscriptControls | undefined>,
): Finder {
  const renderer = useRenderer();
  const [search, setSearch] = createSignal("");
  const [filterText, setFilterText] = createSignal("");
  const filter = createMemo(() => parseFilter(filterText()));
  let last: { key: string; state: SessionState; found: Entry[] } | undefined;

  function jump(all: readonly Entry[], direction: 1 | -1, noun: string, opens: (entry: Entry) => boolean): string {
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
    setSearch,
    filterText,
    setFilterText,
    filter,
    nextMatch(direction) {
      if (search() === "") return "no search: press / first";
      // The matches of a session that has ended stay what they are.
      if (!state().ended || last?.key !== search() || last.state !== state()) {
        last = { key: search(), state: state(), found: searchSession(state(), search()) };
      }
      return jump(
        last.found,
        direction,
        "match",
        (entry) => matchIn(entry, searchPattern(search()), state().cwd) === "body",
      );
    },
    nextFailure: (direction) => jump(state().entries.filter(isFailure), direction, "failure", () => false),
    copy() {
      const entry = controls()?.selected();
      if (!entry) return "select a call first";
      const text = visibleText(textOf(entry));
      if (text === "") return "this call has no output";
      return renderer.copyToClipboardOSC52(text)
        ? `copied ${formatBytes(Buffer.byteLength(text))}`
        : "the terminal did not take the copy";
    },
  };
}
