import { For } from "solid-js";
import { formatCount } from "#model";
import { getSpinner, Spinner, ToolTitle, useTheme } from "#ui";
import { drawableSpinner, OWN_PRESETS, Rows, textWidth, useLook } from "#ui/internal";
import type { Exhibit } from "../exhibit";
import { element, moduleOf } from "../snippet";

const GAP = 2;

function Frames(props: { name: string }) {
  const look = useLook();
  const lines = (width: number) => {
    const { frames } = drawableSpinner(getSpinner(props.name), look.glyphs.set);
    const perRow = Math.max(1, Math.floor((width + GAP) / (textWidth(frames[0] ?? "") + GAP)));
    return Array.from({ length: Math.ceil(frames.length / perRow) }, (_, row) => [
      {
        text: frames.slice(row * perRow, (row + 1) * perRow).join(" ".repeat(GAP)),
        color: "accent" as const,
      },
    ]);
  };
  return <Rows rows={lines} />;
}

const snippetOf = (name: string): string =>
  moduleOf(["Spinner"], element("text", {}, element("Spinner", { name })));

/** The exhibit of one spinner: playing, and frame by frame. */
export function spinnerItem(name: string, group: Exhibit["group"] = "Spinners"): Exhibit {
  const { frames, interval } = getSpinner(name);
  const playing = () => (
    <ToolTitle status="running" spinner={name}>
      Working
    </ToolTitle>
  );
  return {
    group,
    name,
    about: `A spinner of ${formatCount(frames.length, "frame")}, ${interval} ms each.`,
    panels: [
      { title: "playing", View: playing, isWide: true },
      { title: "frames", View: () => <Frames name={name} />, isWide: true },
    ],
    snippet: snippetOf(name),
    needsTerminal: true,
  };
}

function Overview() {
  const { theme } = useTheme();
  return (
    <box flexDirection="row" flexWrap="wrap" flexShrink={0}>
      <For each={Object.keys(OWN_PRESETS)}>
        {(name) => (
          <text width={26} height={1} wrapMode="none" fg={theme.text}>
            <Spinner name={name} />
            {" ".repeat(Math.max(1, 6 - textWidth(getSpinner(name).frames[0] ?? "")))}
            {name}
          </text>
        )}
      </For>
    </box>
  );
}

export const spinnerOverview = (): Exhibit => ({
  group: "Spinners",
  name: "overview",
  about: "The kit's own spinners. Those of cli-spinners follow them in the list.",
  panels: [{ title: "playing", View: Overview, isWide: true }],
  snippet: snippetOf(getSpinner().name),
  needsTerminal: true,
});
