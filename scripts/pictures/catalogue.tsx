import type { JSX } from "@opentui/solid";
import { For } from "solid-js";
import { Spinner, ToolCall, useTheme } from "#ui";
import { outcomesOf, SAMPLES, sampleOf } from "../../apps/session/src/screens/gallery/samples";
import { animatedSvg } from "../../packages/export/src/svg/animated";
import { stillSvg } from "../../packages/export/src/svg/still";
import { FRAME_INTERVAL } from "../../packages/ui/src/render/motion/live";
import { OWN_PRESETS } from "../../packages/ui/src/render/spinners/presets";
import type { Flavour } from "../../packages/ui/src/render/theme/roles";
import { TOOL_ROLES } from "../../packages/ui/src/theme/tool-colors";
import { drawPlate, type Plate } from "./plate";

/** Most presets' cycles divide this many frames, so the loop hardly shows. */
const SPINNER_FRAMES = 84;

async function still(sheet: Plate): Promise<string> {
  const { frames, surround } = await drawPlate(sheet);
  return stillSvg(frames[0] ?? [], surround);
}

export const toolsPicture = (theme: Flavour): Promise<string> =>
  still({
    title: "Built-in tools",
    remark: theme,
    theme,
    view: () => <For each={SAMPLES}>{({ calls }) => <ToolCall {...calls.completed} />}</For>,
  });

function States(): JSX.Element {
  const { theme } = useTheme();
  const sample = sampleOf("bash");
  const { pending, running, completed, error: failed } = sample.calls;
  const { waiting, denied, cancelled, unfinished } = outcomesOf(sample);
  return (
    <box gap={1}>
      <For
        each={Object.entries({
          pending,
          running,
          waiting,
          completed,
          failed,
          denied,
          cancelled,
          unfinished,
        })}
      >
        {([name, call]) => (
          <box flexDirection="row">
            <text width={12} fg={theme.textMuted}>
              {name}
            </text>
            <box flexGrow={1} flexBasis={0}>
              <ToolCall {...call} />
            </box>
          </box>
        )}
      </For>
    </box>
  );
}

export const statesPicture = (): Promise<string> =>
  still({ title: "One call, every outcome", remark: "mocha", view: () => <States /> });

const TOOL_SPINNER_ROLES = new Map(
  Object.entries(TOOL_ROLES).map(([tool, role]) => [`${tool}_spinner`, role]),
);

function Spinners(): JSX.Element {
  const { theme } = useTheme();
  return (
    <box flexDirection="row" flexWrap="wrap" paddingLeft={2}>
      <For each={Object.keys(OWN_PRESETS)}>
        {(name) => (
          <box flexDirection="row" width={29}>
            <text width={7}>
              <Spinner name={name} color={TOOL_SPINNER_ROLES.get(name)} />
            </text>
            <text fg={theme.text}>{name}</text>
          </box>
        )}
      </For>
    </box>
  );
}

export async function spinnersPicture(): Promise<string> {
  const sheet = {
    title: "Spinners",
    remark: "and all of cli-spinners",
    frames: SPINNER_FRAMES,
    view: () => <Spinners />,
  };
  const { frames, surround } = await drawPlate(sheet);
  return animatedSvg(frames, { interval: FRAME_INTERVAL, pause: 0 }, surround);
}
