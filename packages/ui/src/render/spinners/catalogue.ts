import cliSpinners from "cli-spinners";
import { cleanText } from "#text";
import { announceChange } from "../changes";
import { namePattern } from "../registry/name-pattern";
import { padEnd, padFrames, textWidth } from "../text/width";
import { type GlyphSet, isAscii } from "../theme/glyphs";
import { OWN_PRESETS, type SpinnerPreset } from "./presets";

export type ToolSpinnerConfig = { spinner: string; fallback?: string };

const DEFAULT_SPINNER = "braille_fade";

const BUILT_IN = new Map<string, Omit<SpinnerPreset, "name">>([
  ...Object.entries(OWN_PRESETS).map(
    ([name, [frames, interval]]) => [name, { frames, interval }] as const,
  ),
  ...Object.entries(cliSpinners),
]);
const presets = new Map(BUILT_IN);
/** The presets that have been asked for. Measuring the frames of all of them would slow the start. */
const padded = new Map<string, SpinnerPreset>();

function find(name = ""): SpinnerPreset | undefined {
  const preset = presets.get(name);
  if (preset && !padded.has(name))
    padded.set(name, { name, frames: padFrames(preset.frames), interval: preset.interval });
  return padded.get(name);
}

/** The preset of that name, or else the default. All its frames have one width. */
export const getSpinner = (name: string = DEFAULT_SPINNER): SpinnerPreset =>
  find(name) ?? getSpinner();

export function getSpinnerNames(): string[] {
  return [...presets.keys()];
}

/** Adds a preset, or replaces the one of that name. Narrow frames are padded. */
export function registerSpinner({ name, frames, interval }: SpinnerPreset): void {
  if (typeof name !== "string" || name === "") throw new Error("A spinner needs a name.");
  if (
    !Array.isArray(frames) ||
    frames.length === 0 ||
    frames.some((frame) => typeof frame !== "string")
  ) {
    throw new Error(`The spinner "${name}" needs frames: a list of at least one string.`);
  }
  if (!Number.isFinite(interval) || interval < 1) {
    throw new Error(
      `The spinner "${name}" needs an interval of at least 1 millisecond, not ${interval}.`,
    );
  }
  padded.delete(name);
  presets.set(name, {
    interval,
    frames: frames.map((frame) => cleanText(frame).replace(/[\n\t]/g, " ")),
  });
  announceChange();
}

/** Takes out a registered preset. A built-in one of that name comes back. */
export function removeSpinner(name: string): void {
  padded.delete(name);
  const builtIn = BUILT_IN.get(name);
  if (builtIn) presets.set(name, builtIn);
  else presets.delete(name);
  announceChange();
}

const toolEntries = Object.keys(OWN_PRESETS)
  .filter((name) => name.endsWith("_spinner"))
  .map((spinner) => [spinner.replace(/_spinner$/, ""), { spinner, fallback: DEFAULT_SPINNER }]);

/** Tool name, or pattern with `*`, to spinner. Assigning an entry is enough to give any tool that spinner, and shows at once. */
export const TOOL_SPINNER_MAP: Record<string, ToolSpinnerConfig> = new Proxy(
  Object.assign(Object.create(null), Object.fromEntries(toolEntries)),
  {
    set(map, tool, config) {
      map[tool] = config;
      announceChange();
      return true;
    },
    deleteProperty(map, tool) {
      delete map[tool];
      announceChange();
      return true;
    },
  },
);

/** The spinner that the map gives this tool, if it has an entry. */
export function mappedSpinner(tool: string): SpinnerPreset | undefined {
  const pattern = Object.keys(TOOL_SPINNER_MAP).findLast(
    (key) => key.includes("*") && namePattern(key)(tool),
  );
  const config =
    TOOL_SPINNER_MAP[tool] ?? (pattern === undefined ? undefined : TOOL_SPINNER_MAP[pattern]);
  return config && (find(config.spinner) ?? getSpinner(config.fallback));
}

/** The tool's spinner, or else its entry's `fallback`, or else the default. */
export const getToolSpinner = (tool: string): SpinnerPreset => mappedSpinner(tool) ?? getSpinner();

export const isDrawable = (preset: SpinnerPreset, set: GlyphSet): boolean =>
  set !== "ascii" || preset.frames.every(isAscii);

/** The preset, or a turning line of the same width where this glyph set cannot draw it. */
export function drawableSpinner(preset: SpinnerPreset, set: GlyphSet): SpinnerPreset {
  if (isDrawable(preset, set)) return preset;
  const width = textWidth(preset.frames[0] ?? "");
  return {
    name: preset.name,
    frames: ["-", "\\", "|", "/"].map((frame) => padEnd(frame, width)),
    interval: 160,
  };
}
