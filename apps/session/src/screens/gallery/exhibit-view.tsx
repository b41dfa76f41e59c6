import type { JSX } from "@opentui/solid";
import { createMemo, For } from "solid-js";
import { oneLine } from "#text";
import { createWidth, cutRow, muted, Rows, useLook, wrapWords } from "#ui/internal";
import type { Exhibit, Panel } from "./exhibit";
import { SampleTime } from "./sample-call";

const GAP = 2;
/** The least widths for an open call, and for a finished one, whose header also holds a summary. */
const OPEN = 40;
const FINISHED = 54;

function columnWidths(width: number): number[] {
  const layouts = [
    [OPEN, OPEN, FINISHED, FINISHED],
    [OPEN, FINISHED],
  ];
  for (const least of layouts) {
    const spare = width - least.reduce((sum, each) => sum + each + GAP, -GAP);
    if (spare >= 0)
      return least.map((each, index) => each + Math.floor((spare + index) / least.length));
  }
  return [width];
}

/** In two columns the open states stand on the left, and the finished ones on the right. */
function inReadingOrder(panels: readonly Panel[], columns: number): readonly Panel[] {
  const first = panels.findIndex(({ isWide }) => !isWide);
  const second = panels[first + 1];
  const third = panels[first + 2];
  if (columns !== 2 || first < 0 || !second || !third || third.isWide) return panels;
  return panels.with(first + 1, third).with(first + 2, second);
}

function Caption(props: { title: string }): JSX.Element {
  const look = useLook();
  const rule = (width: number) => ({
    text: look.glyphs.rule.repeat(width),
    color: "border" as const,
  });
  return <Rows rows={(width) => [cutRow([muted(`${props.title} `), rule(width)], width, "")]} />;
}

/** An item's name, what it is, and its panels: four, two or one to a row, as there is room. */
export function ExhibitView(props: {
  item: Exhibit;
  panels?: readonly Panel[];
  isRoomy: boolean;
}): JSX.Element {
  const [width, measure] = createWidth();
  const columns = createMemo(() => columnWidths(width()));
  const panels = createMemo(() =>
    inReadingOrder(props.panels ?? props.item.panels, columns().length),
  );
  function widthOf(panel: Panel): number | "100%" | undefined {
    if (panel.isWide) return "100%";
    const place = panels()
      .filter(({ isWide }) => !isWide)
      .indexOf(panel);
    return columns()[place % columns().length];
  }
  const heading = (room: number) =>
    wrapWords(
      [
        { text: oneLine(props.item.name), bold: true, color: "accent" },
        muted(`  ${props.item.about}`),
      ],
      room,
    );
  return (
    <box flexShrink={0} width="100%" onSizeChange={measure}>
      <Rows rows={heading} />
      <box
        flexDirection="row"
        flexWrap="wrap"
        columnGap={GAP}
        flexShrink={0}
        marginTop={props.isRoomy ? 0 : 1}
      >
        <SampleTime>
          <For each={panels()}>
            {(panel) => (
              <box width={widthOf(panel)} flexShrink={0} marginTop={props.isRoomy ? 1 : 0}>
                <Caption title={panel.title} />
                <panel.View />
              </box>
            )}
          </For>
        </SampleTime>
      </box>
    </box>
  );
}
