import { Show } from "solid-js";
import { Code, defineToolAnimation, Output, type ToolProps } from "../kit";
import { asNumber, commandText, countLines, fitsHeader, formatCount } from "./support";

export type BashShape = { input: { command: string; description?: string }; metadata: { exit?: number } };

/** The tail of a command's output. Opened, all of it, after the command where the header had to cut that. */
export function CommandBody(props: ToolProps<{ input: { command: string }; metadata: object }>) {
  const command = (): string => commandText(props.state.input.command);
  return (
    <>
      <Show when={props.open && !fitsHeader(command())}>
        <Code text={`$ ${command()}`} language="bash" />
      </Show>
      <Output text={"output" in props.state ? props.state.output : ""} head={0} tail={4} />
    </>
  );
}

export const BashTool = defineToolAnimation<BashShape>({
  name: "bash",
  color: "green",
  icons: { nerd: ["\uf120", "\uf105"], unicode: ["$", "❯"], ascii: ["$", ">"] },
  motion: "cursor",
  look: ({ command }) =>
    /^(?:cd \S+ *&& *)?git\s/.test(commandText(command))
      ? {
          label: "git",
          color: "maroon",
          icons: { nerd: ["\uf126", "\uf1d3"], unicode: ["±", "∓"], ascii: ["Y", "y"] },
          motion: "wave",
          spinner: "git_spinner",
        }
      : undefined,
  subject: ({ command, description }) => commandText(command).replace(/^git\s+/, "") || description,
  summary({ metadata, output }) {
    const lines = countLines(output.trimEnd());
    // Some agents report no exit code, and then there is none to show.
    const exit = asNumber(metadata.exit) === 0 ? ["exit 0"] : [];
    return [...exit, ...(lines > 0 ? [formatCount(lines, "line")] : [])].join(", ");
  },
  open: (state) => state.status === "running" && state.output !== "",
  body: CommandBody,
});
