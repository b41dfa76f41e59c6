import type { Fields } from "#model";
import { asFields, asList, asString, asText, parseJson } from "#text";
import { dataBlocks, isWorthShowing } from "../blocks/data";
import { imagesIn } from "../blocks/image";
import type { Block, ImageBlock } from "../blocks/types";
import { hasOwnBody } from "../registry/described";
import type { BlockContext, FilledState, ToolAnimation } from "../registry/types";
import type { Description } from "./describe";
import { diffOf, EVIDENCE_LINES, failureText } from "./describe";
import type { CallFacts } from "./facts";
import { progressOf } from "./facts";

/** Longer results are shown as the text they are. */
const LONGEST_JSON = 256 * 1024;

/** What stands under a header, in this order. */
export type CallBody = {
  /** How far the call has come: a bar, or the content that is arriving. */
  bar: Block[];
  /** The tool's own body. Undefined where that is not shown. */
  state?: FilledState;
  /** What shows how a call that did not simply succeed went. */
  evidence: Block[];
};

/** Whether a call has a table or a picture, which is shown without being asked for. */
const hasExhibit = ({ result, metadata }: FilledState): boolean =>
  isWorthShowing(result) || imagesIn(metadata.images).length > 0;

/** Whether the body of a call that has not failed starts open. */
function startsOpen(animation: ToolAnimation, state: FilledState): boolean {
  if (typeof animation.open === "function") return animation.open(state);
  if (animation.open !== undefined) return animation.open;
  const hasBody = (animation.body ?? animation.blocks) !== undefined;
  if (state.status === "pending") return false;
  return hasBody || hasExhibit(state) || diffOf(animation, state) !== "";
}

/** The text that a pending call is being given: a file's content, or else its last argument of several lines. */
function arrivingCode(input: Fields): Block | undefined {
  const { content, filePath, oldString: _old, edits, ...others } = input;
  const replacement = input.newString ?? asFields(asList(edits).at(-1)).newString;
  const text = asString(
    content ??
      replacement ??
      Object.values(others).findLast((value) => asString(value)?.includes("\n")),
  );
  return text?.trim()
    ? {
        type: "code",
        text,
        language: asString(filePath),
        firstLine: content === undefined ? undefined : 1,
        streaming: true,
      }
    : undefined;
}

/** Decides what stands under a call's header. `shownSummary` is what the header has said already. */
export function bodyOf(
  animation: ToolAnimation,
  { state, progress }: CallFacts,
  { outcome, look, summary }: Description,
  { open, folder, shownSummary }: { open?: boolean; folder?: string; shownSummary: string },
): CallBody {
  if (open === false) return { bar: [], evidence: [] };
  // A table or a picture tells more of how a call ended than the last lines of its JSON.
  const showsExhibit = outcome === "ended" && hasExhibit(state) && startsOpen(animation, state);
  const tail = showsExhibit ? undefined : EVIDENCE_LINES[outcome];
  const text = tail === undefined ? "" : failureText(state, shownSummary, folder);
  const hasBar = state.status === "running" && progress !== undefined && summary === "";
  const arriving =
    outcome === "pending" && look.motion === "stream" && !open && !hasOwnBody(animation)
      ? arrivingCode(state.input)
      : undefined;
  if (arriving) return { bar: [arriving], evidence: [] };
  const isShown = open ?? (tail === undefined && startsOpen(animation, state));
  // The output is drawn once, as the evidence.
  const shown = isShown && tail !== undefined ? { ...state, output: "" } : state;
  return {
    bar: hasBar
      ? [{ type: "progress", done: progress.done, total: progress.total, color: look.color }]
      : [],
    state: isShown ? shown : undefined,
    evidence: text.trim() === "" ? [] : [{ type: "output", text, head: 0, tail }],
  };
}

/** What a tool gave back: its data, its text, or both where the text says more than the data. */
function resultBlocks({ output, result }: FilledState): Block[] {
  const mayBeData = /^\s*[[{]/.test(output);
  const parsed = mayBeData && output.length <= LONGEST_JSON ? parseJson(output) : undefined;
  const text: Block = { type: "output", text: output, gap: true };
  if (result === undefined || result === null)
    return parsed === undefined ? [text] : dataBlocks(parsed);
  if (typeof result !== "object") return [output ? text : { ...text, text: asText(result) }];
  const isRepeat = output.length > LONGEST_JSON ? mayBeData : asText(parsed) === asText(result);
  return isRepeat ? dataBlocks(result) : [text, ...dataBlocks(result)];
}

/** A call's arguments. One that is named `sql` is shown as the code that it is. */
function argumentBlocks(input: Fields): Block[] {
  const { sql, ...others } = input;
  if (typeof sql !== "string") return [{ type: "keyValues", value: input }];
  return [
    { type: "code", language: "sql", text: sql },
    { type: "keyValues", value: others },
  ];
}

function defaultBlocks(
  animation: ToolAnimation,
  state: FilledState,
  { open }: BlockContext,
): Block[] {
  const { input } = state;
  const diff = diffOf(animation, state);
  if (diff !== "") return [{ type: "diff", diff, path: asString(input.filePath) }];
  const isUnasked = !open && animation.open === undefined && hasExhibit(state);
  return [...(isUnasked ? [] : argumentBlocks(input)), ...resultBlocks(state)];
}

/** The blocks that a tool describes, or else its diff, or else its arguments and its result. Its pictures come last. */
export function toolBlocks(
  animation: ToolAnimation,
  state: FilledState,
  context: BlockContext,
): Block[] {
  const given = animation.blocks
    ? animation.blocks(state, context)
    : defaultBlocks(animation, state, context);
  const blocks = given.filter((block) => typeof block === "object" && block !== null);
  const isDrawn = ({ data }: ImageBlock): boolean =>
    blocks.some((block) => block.type === "image" && block.data === data);
  const images = imagesIn(state.metadata.images).filter((image) => !isDrawn(image));
  return [...blocks, ...images.map((image): Block => ({ type: "image", ...image, gap: true }))];
}

export const contextOf = (call: CallFacts, open: boolean | undefined): BlockContext => ({
  open,
  progress: progressOf(call),
  current: call.current,
  previous: call.previous,
  superseded: call.superseded,
});
