import type { BoxRenderable } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { createSignal, For } from "solid-js";
import { formatCount } from "../../../../packages/model/src/format";
import { Lines } from "../../../../packages/ui/src/components/lines";
import { Narrowed } from "../../../../packages/ui/src/components/width";
import { styled } from "../../../../packages/ui/src/text/line";
import { proseLines } from "../../../../packages/ui/src/text/markdown";
import { ROW_PADDING } from "../../../../packages/ui/src/transcript/row-view";
import type { Strip } from "./picture";
import { openStage, type Setting } from "./stage";

export type View = () => JSX.Element;

/** Draws views of any height, a screenful at a time. */
export type Easel = AsyncDisposable & {
  /** The lines of each view. One that is taller than `TALLEST_VIEW` keeps both ends, and says what is left out. */
  draw(views: readonly View[]): Promise<Strip[][]>;
  /** Sentences of the export's own, such as what it left out. */
  note(sentences: readonly string[]): Promise<Strip[]>;
};

export const TALLEST_VIEW = 1000;
const SCREEN_HEIGHT = 40;

type Range = readonly [start: number, end: number];

const keptRanges = (top: number, height: number): Range[] =>
  height <= TALLEST_VIEW
    ? [[top, top + height]]
    : [
        [top, top + TALLEST_VIEW / 2],
        [top + height - TALLEST_VIEW / 2, top + height],
      ];

export function Note(props: { text: string }): JSX.Element {
  return <Lines lines={(width) => proseLines(props.text, width).map((line) => styled(line, { color: "warning" }))} />;
}

export async function openEasel(setting: Setting): Promise<Easel> {
  const [shown, setShown] = createSignal<readonly { view: View; node?: BoxRenderable }[]>([]);
  const [scroll, setScroll] = createSignal(0);
  const sheet = (): JSX.Element => (
    <box width="100%" height="100%" overflow="hidden">
      <box position="absolute" top={-scroll()} width="100%">
        <Narrowed by={ROW_PADDING}>
          <For each={shown()}>
            {(item) => (
              <box ref={item.node} flexShrink={0} paddingX={ROW_PADDING / 2}>
                {item.view()}
              </box>
            )}
          </For>
        </Narrowed>
      </box>
    </box>
  );
  const stage = await openStage(sheet, setting, SCREEN_HEIGHT);

  async function drawParts(views: readonly View[]): Promise<{ height: number; parts: Strip[][] }[]> {
    setScroll(0);
    setShown(views.map((view) => ({ view })));
    await stage.draw();
    let screenful = stage.capture();
    let top = 0;
    const drawings = [];
    for (const height of shown().map(({ node }) => Math.round(node?.getComputedLayout().height ?? 0))) {
      const parts: Strip[][] = [];
      for (const [start, end] of keptRanges(top, height)) {
        const strips: Strip[] = [];
        for (let line = start; line < end; line++) {
          if (line >= scroll() + SCREEN_HEIGHT) {
            setScroll(line);
            await stage.draw();
            screenful = stage.capture();
          }
          strips.push(screenful[line - scroll()] ?? []);
        }
        parts.push(strips);
      }
      drawings.push({ height, parts });
      top += height;
    }
    return drawings;
  }

  async function note(sentences: readonly string[]): Promise<Strip[]> {
    const drawings = await drawParts(sentences.map((text) => () => <Note text={text} />));
    return drawings.flatMap(({ parts }) => parts.flat());
  }

  async function draw(views: readonly View[]): Promise<Strip[][]> {
    const drawings: Strip[][] = [];
    for (const { height, parts } of await drawParts(views)) {
      const [head = [], tail] = parts;
      const omission = `${setting.look.glyphs.ellipsis} ${formatCount(height - TALLEST_VIEW, "line")} left out of this export`;
      drawings.push(tail ? [...head, ...(await note([omission])), ...tail] : head);
    }
    return drawings;
  }

  return { draw, note, [Symbol.asyncDispose]: stage[Symbol.asyncDispose] };
}
