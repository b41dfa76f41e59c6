import type { Fields, Outcome, Progress } from "#model";
import { countChanges, durationOf, formatCount, formatNumber, outcomeOf, parseDiff } from "#model";
import type { Traffic } from "#model/internal";
import { failedExit, pathWithin } from "#model/internal";
import { asNumber, asString, asText, cleanText, isFields, oneLine } from "#text";
import { dataSummary } from "../blocks/data";
import type { FilledState, ToolAnimation, ToolLook } from "../registry/types";
import { relativeTo } from "../text/paths";
import { countShownLines, visibleText } from "../text/terminal-text";
import { LINE_BREAK } from "../theme/glyphs";
import type { CallFacts } from "./facts";
import { progressOf } from "./facts";

/** A call in words: clean, and each on one line. The screen, plain text and search all start from it. */
export type Description = {
  look: ToolLook;
  /** The names under which the spinner map may know the tool. */
  names: readonly string[];
  label: string;
  outcome: Outcome;
  subject: string;
  /** A command as it ran. The subject may have left out its first `cd`. */
  command?: string;
  /** What the agent says that a command is for. */
  purpose?: string;
  cut: "end" | "middle";
  traffic?: Traffic;
  children?: readonly Outcome[];
  summary: string;
  /** When a running call started. */
  start?: number;
  duration?: number;
};

/** More than any terminal shows on one line. */
const LONGEST_TEXT = 4096;

const TELLING_KEYS =
  "description query command filePath file_path path url pattern name title prompt id".split(" ");

/** The argument that says most about a call. */
export function mainArgument(input: Fields): string {
  const values = [...TELLING_KEYS.map((key) => input[key]), ...Object.values(input)];
  const text = values.find((value) => typeof value === "string" && value.trim() !== "");
  return asText(
    text ??
      values.find(
        (value) => typeof value === "number" || (Array.isArray(value) && value.length > 0),
      ),
  );
}

const diffs = new WeakMap<FilledState, { animation: ToolAnimation; diff: string }>();

export function diffOf(animation: ToolAnimation, state: FilledState): string {
  const known = diffs.get(state);
  if (known?.animation === animation) return known.diff;
  const diff = asString(state.metadata.diff) || asText(animation.diff?.(state));
  diffs.set(state, { animation, diff });
  return diff;
}

function defaultSummary(animation: ToolAnimation, state: FilledState): string {
  const files = parseDiff(diffOf(animation, state));
  if (files.length > 0) {
    const { added, removed } = countChanges(files);
    return added + removed > 0 ? `+${formatNumber(added)} −${formatNumber(removed)}` : "";
  }
  const rows = dataSummary(state.result);
  if (rows) return rows;
  const isScalar = typeof state.result !== "object";
  const output = state.output.trim() || (isScalar ? asText(state.result) : "");
  const isJson = /^[[{]/.test(output);
  // The body shows such a result as data, so the lines of its JSON would count nothing that is seen.
  if (isJson && !isScalar) return "";
  const lines = countShownLines(output);
  if (lines > 1 || output.length > 200) return formatCount(lines, "line");
  return isJson ? "" : visibleText(output);
}

const firstLine = (text: string): string =>
  visibleText(text.slice(0, LONGEST_TEXT)).trim().split("\n", 1)[0] ?? "";

function troubleSummary(state: FilledState, outcome: Outcome): string {
  if (state.status !== "error") {
    const exit = asNumber(state.metadata.jobExit);
    if (outcome === "failed") return exit ? `job failed, exit ${exit}` : "job failed";
    return outcome === "cancelled" ? "job stopped" : "job started, outcome unknown";
  }
  if (outcome !== "failed") return outcome;
  const exit = failedExit(state.metadata);
  return exit === undefined ? firstLine(state.error) || "failed" : `exit ${exit}`;
}

const resultSummary = (
  animation: ToolAnimation,
  state: FilledState,
  progress: Progress | undefined,
): string =>
  asText(animation.summary ? animation.summary(state, progress) : defaultSummary(animation, state));

const joined = (...parts: string[]): string => parts.filter(Boolean).join(", ");

/** How many of its last lines of output a call shows before it is opened. Undefined where it went well, or goes on. */
export const EVIDENCE_LINES: Readonly<Partial<Record<Outcome, number>>> = {
  failed: 8,
  denied: 8,
  cancelled: 8,
  unfinished: 8,
  warning: 8,
  ended: 4,
};

function summaryOf(animation: ToolAnimation, call: CallFacts, outcome: Outcome): unknown {
  const { state } = call;
  const progress = progressOf(call);
  switch (outcome) {
    case "waiting":
      return "needs approval";
    case "started":
      return "job running";
    case "pending":
    case "running":
      return animation.activity?.(state, progress);
    case "completed":
      return resultSummary(animation, state, progress);
    case "warning":
      return joined("output ends in failure", resultSummary(animation, state, progress));
    case "ended":
      return joined("outcome unknown", resultSummary(animation, state, progress));
    default:
      return troubleSummary(state, outcome);
  }
}

/** Adds who answered a call's request, where that was not the user just then. */
function withApproval(summary: string, { state }: CallFacts, outcome: Outcome): string {
  const { approval } = state.metadata;
  if (approval === "always") return joined(summary, "always allowed");
  if (approval !== "policy") return summary;
  return outcome === "denied" ? "denied by policy" : joined(summary, "allowed by policy");
}

/** The output of a failed call, and its error where the header, with `shownSummary`, has not said all of it. */
export function failureText(
  state: FilledState,
  shownSummary: string,
  folder: string | undefined,
): string {
  if (state.status !== "error") return state.output;
  const error = state.error.trim();
  const isSaid = /^(?:exit(?: code)? -?\d+|failed|denied|cancelled|unfinished)?$/i.test(error);
  const fitsHeader = relativeTo(cleanText(error), folder) === shownSummary;
  if (isSaid || fitsHeader || state.output.includes(error.replace(/(?:…|\.{3})$/, "")))
    return state.output;
  return state.output.trim() === "" || error.includes(state.output.trim())
    ? error
    : `${state.output.trimEnd()}\n${error}`;
}

function brief(value: unknown, folder: string | undefined): string {
  const text = asText(value);
  const ends =
    text.length > 2 * LONGEST_TEXT
      ? `${text.slice(0, LONGEST_TEXT)}\n${text.slice(-LONGEST_TEXT)}`
      : text;
  return relativeTo(oneLine(ends), folder);
}

/** A command keeps its paths as they ran, and a sign where each of its lines ended. */
const commandLine = (command: string): string =>
  cleanText(command).trim().split("\n").map(oneLine).filter(Boolean).join(` ${LINE_BREAK} `);

const FIRST_CD = /^\s*cd +(?:"([^"$`]+)"|'([^']+)'|([^\s;&|"'$`()]+)) *&&\s*(?=\S)/;
const LONGEST_FOLDER = 24;

/** A command without a first `cd` to the session's folder, and with a short name for any other. */
function shortCommand(command: string, folder: string | undefined): string {
  const [opening, ...quotings] = FIRST_CD.exec(command.slice(0, LONGEST_TEXT)) ?? [];
  if (opening === undefined) return command;
  const path = pathWithin(`${quotings.find(Boolean)}/`, folder).replace(/(?<=.)\/$/, "");
  const short = path.length > LONGEST_FOLDER ? `…/${path.slice(path.lastIndexOf("/") + 1)}` : path;
  return (path === "" ? "" : `cd ${short} && `) + command.slice(opening.length);
}

/** A host that is told no output until a call ends says so with `liveOutput: false`. */
const isKnownSilent = ({ output, metadata }: CallFacts["state"]): boolean =>
  output === "" && metadata.liveOutput !== false;

/** Puts a call into words, by its tool's description. Throws where one of that description's functions does. */
export function describeCall(
  animation: ToolAnimation,
  call: CallFacts,
  folder: string | undefined,
): Description {
  const { tool, state } = call;
  const outcome = outcomeOf(call);
  const look: ToolLook = { ...animation, ...animation.look?.(state.input, tool) };
  const subjectOf = (input: Fields): unknown =>
    animation.subject ? animation.subject(input, state.metadata, tool) : mainArgument(input);
  const { command, description } = state.input;
  const named = subjectOf(state.input);
  // An agent's title stands in for arguments that it did not pass on.
  const title =
    "title" in state && (!animation.subject || Object.keys(state.input).length === 0)
      ? state.title
      : "";
  const subject = asText(named || title);
  const time = "time" in state && isFields(state.time) ? state.time : undefined;
  const label = brief(look.label ?? tool, undefined) || "tool";
  function shownSubject(): string {
    if (!named && subject === label) return "";
    if (command === undefined) return brief(subject, folder);
    const short =
      typeof command === "string" && outcome !== "waiting"
        ? shortCommand(command, folder)
        : command;
    const text =
      short === command ? subject : asText(subjectOf({ ...state.input, command: short }));
    return commandLine(text.slice(0, LONGEST_TEXT));
  }
  return {
    look,
    names: [call.name ?? tool, tool, animation.name],
    label,
    outcome,
    subject: shownSubject(),
    get command() {
      return command === undefined || !named ? undefined : commandLine(subject);
    },
    purpose: (command !== undefined && brief(description, folder)) || undefined,
    // A call with no output has been silent since it started. Of any other, only its times can say.
    traffic: call.traffic ?? (isKnownSilent(state) ? [] : undefined),
    children: call.childOutcomes,
    cut: animation.cut ?? "end",
    summary: withApproval(brief(summaryOf(animation, call, outcome), folder), call, outcome),
    start: outcome === "running" || outcome === "started" ? asNumber(time?.start) : undefined,
    // The call's own time says nothing of how long its job took.
    duration: state.metadata.job === undefined ? durationOf(state) : undefined,
  };
}
