import type { CallInput } from "#render";
import { element, literal, moduleOf, Verbatim } from "#snippet";
import type { PageLook } from "../shared/look";

/** A whole program for each place that can draw the same thing. */
export type Snippets = Record<string, string>;

/** The call with times that make sense in a program: a running one starts with it, and a finished one keeps its length. */
function portable({ state, calls, ...rest }: Pick<CallInput, "state" | "calls">): object {
  const given: { start: number; end?: number } | undefined =
    "time" in state ? state.time : undefined;
  let time: object | undefined = given && { start: new Verbatim("Date.now()") };
  if (given?.end !== undefined) time = { start: 0, end: given.end - given.start };
  return { ...rest, state: { ...state, time }, calls: calls?.map(portable) };
}

export function callSnippets(call: CallInput, { theme, glyphs }: PageLook, width = 80): Snippets {
  const props = portable(call);
  const options = { width, theme, glyphs, now: new Verbatim("Date.now()") };
  const themed = element("ThemeProvider", { theme, glyphs }, element("ToolCall", props));
  return {
    Solid: moduleOf(["ThemeProvider", "ToolCall"], themed),
    Node: [
      'import { renderCall, toAnsi } from "toolglow/render";\n',
      `const call = ${literal(props)};`,
      `const options = ${literal(options)};`,
      "console.log(toAnsi(renderCall(call, options)));\n",
    ].join("\n"),
    Web: [
      'import "toolglow/web";\n',
      'const call = document.createElement("toolglow-call");',
      `Object.assign(call, ${literal({ ...props, theme, glyphs })});`,
      "document.body.append(call);\n",
    ].join("\n"),
  };
}

export const spinnerSnippets = (name: string): Snippets => ({
  Plugin: [
    'import { TOOL_SPINNER_MAP } from "toolglow/render";\n',
    `TOOL_SPINNER_MAP.bash = ${literal({ spinner: name })};\n`,
  ].join("\n"),
  Solid: moduleOf(["Spinner"], element("text", {}, element("Spinner", { name }))),
});
