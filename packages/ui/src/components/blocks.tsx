import type { JSX } from "@opentui/solid";
import type { Accessor } from "solid-js";
import { createContext, useContext } from "solid-js";
import { bodyRows } from "../render/blocks/rows";
import type {
  Block,
  ChecklistBlock,
  CodeBlock,
  DiffBlock,
  OutputBlock,
  ProgressBlock,
  TableBlock,
} from "../render/blocks/types";
import type { Row } from "../render/text/row";
import { Rows } from "../rows/rows";
import { useLook } from "../theme/use-look";
import type { OpeningProps } from "./opening";
import { createOpening, FullContext } from "./opening";

export type OutputProps = OpeningProps & OutputBlock;
export type DiffProps = OpeningProps & DiffBlock;
export type CodeProps = OpeningProps & Omit<CodeBlock, "lead">;
export type CheckListProps = ChecklistBlock;
export type ProgressBarProps = ProgressBlock;
export type TableProps = OpeningProps & TableBlock;

/** The session's folder. */
export const FolderContext = createContext<Accessor<string | undefined>>(() => undefined);

/** Blocks, one under another. They open in full with the call around them or, outside a call, by a click. */
export function Blocks(props: OpeningProps & { blocks: readonly Block[] }): JSX.Element {
  const look = useLook();
  const folder = useContext(FolderContext);
  const { isFull, onClick } = createOpening(props);
  const rows = (width: number): Row[] =>
    bodyRows(props.blocks, {
      width,
      glyphs: look.glyphs,
      folder: folder(),
      isFull: isFull(),
      drawsPictures: look.drawsPictures,
    });
  return <Rows rows={rows} onClick={onClick} />;
}

/** A component whose props are the fields of a block. */
const oneBlock =
  <Props extends object>(type: Block["type"]) =>
  (props: Props): JSX.Element => <Blocks blocks={[{ ...props, type } as Block]} />;

/** The head and the tail of some output, with a count of the lines between. It opens in full. */
export const Output = oneBlock<OutputProps>("output");

/** A highlighted diff with line numbers. Until it is opened, it shows 16 lines of each file. */
export const Diff = oneBlock<DiffProps>("diff");

/** Highlighted source code. Until it is opened, it shows ten rows. */
export const Code = oneBlock<CodeProps>("code");

/** Any JSON value, laid out for reading. Until it is opened, it shows ten rows. */
export const KeyValues = oneBlock<OpeningProps & { value: unknown }>("keyValues");

/** Markdown with highlighted code. HTML in it stays text, and only http and https addresses become links. */
export const Markdown = oneBlock<{ text: string | undefined }>("markdown");

/** Items with a mark each. The first active one moves. */
export const CheckList = oneBlock<CheckListProps>("checklist");

/** A bar with its figures. It is only full when the work is done. */
export const ProgressBar = oneBlock<ProgressBarProps>("progress");

/** Rows in aligned columns. Columns of numbers go right, and cells wrap where the table does not fit. It folds with a call around it. */
export function Table(props: TableProps): JSX.Element {
  const isAlone = useContext(FullContext) === undefined;
  return <Blocks blocks={[{ ...(isAlone && { full: true }), ...props, type: "table" }]} />;
}
