import { Show } from "solid-js";
import { defineToolAnimation, KeyValues, Markdown } from "../kit";
import { asNumber, formatCount } from "./support";

export type TaskShape = {
  input: { description: string; prompt?: string; agent?: string };
  metadata: { count?: number };
};

const calls = (count: number | undefined): string => (count ? formatCount(count, "call") : "");

export const TaskTool = defineToolAnimation<TaskShape>({
  name: "task",
  color: "blue",
  icons: { nerd: ["\uf0e8", "\uf0c0"], unicode: ["◆", "◇"], ascii: ["@", "a"] },
  motion: "wave",
  open: false,
  subject: (input) => input.description || input.prompt || input.agent,
  activity: (_state, progress) => calls(progress?.total),
  summary: ({ metadata }, progress) => calls(Math.max(asNumber(metadata.count) ?? 0, progress?.total ?? 0)),
  body: (props) => (
    <>
      <KeyValues value={{ agent: props.input.agent, prompt: props.input.prompt }} />
      <Show when={props.output}>
        <box marginTop={props.input.agent || props.input.prompt ? 1 : 0} flexShrink={0}>
          <Markdown text={props.output} />
        </box>
      </Show>
    </>
  ),
});
