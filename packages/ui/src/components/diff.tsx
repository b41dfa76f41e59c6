import type { JSX } from "@opentui/solid";
import { createMemo, Show, useContext } from "solid-js";
import { asText } from "../../../model/src/values";
import { compareTexts } from "../diff/compare";
import { diffLines } from "../diff/lines";
import { parseDiff } from "../diff/parse";
import { FolderContext } from "../text/paths";
import { useLook } from "../theme/look";
import { Lines } from "./lines";
import { createOpening, type OpeningProps } from "./opening";
import { Output } from "./output";

const SIDE_BY_SIDE_FROM = 140;
const PREVIEW_LINES = 16;

export type DiffProps = OpeningProps & {
  /** A unified diff of one or more files. Text that is no diff is shown as text. */
  diff?: string;
  /** Two versions of a file to compare, in place of `diff`. */
  before?: string;
  after?: string;
  /** Picks the highlighting where the diff names no file. */
  path?: string;
  /** Default: `auto`, which is side by side from 140 columns. */
  view?: "auto" | "unified" | "split";
};

/** A highlighted diff with line numbers. Until it is opened, it shows 16 lines of each file. */
export function Diff(props: DiffProps): JSX.Element {
  const look = useLook();
  const folder = useContext(FolderContext);
  const { isFull, onClick } = createOpening(props);
  const text = createMemo(() => asText(props.diff) || compareTexts(asText(props.before), asText(props.after), true));
  const files = createMemo(() => parseDiff(text()));
  const lines = (width: number) =>
    diffLines(files(), {
      width,
      glyphs: look.glyphs,
      path: asText(props.path),
      folder: folder(),
      most: isFull() ? undefined : PREVIEW_LINES,
      sideBySide: props.view === "split" || (props.view !== "unified" && width >= SIDE_BY_SIDE_FROM),
    });
  return (
    <Show when={files().length > 0} fallback={<Output text={text()} head={PREVIEW_LINES} tail={0} full={props.full} />}>
      <Lines lines={lines} onClick={onClick} />
    </Show>
  );
}
