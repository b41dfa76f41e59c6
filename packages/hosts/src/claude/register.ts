// The mod's hooks. Claude Code reads this file's source to learn what it hooks and calls, so it is not bundled.
import { ClaudeScreen, claudeLook } from "../kit";
import type { Element, ElementType, Engine, On, RenderEvent, ToolRow } from "./api";
import type { Trees } from "./screen";

declare function h(type: ElementType, props: object, ...children: Element[]): Element;

/** The columns that Claude Code keeps clear beside a row. */
const MARGIN = 2;

const screen = new ClaudeScreen();
/** The newest drawing of each call that has a row of its own. */
const drawings = new Map<string, Promise<Trees | undefined>>();

/** Each name is spelled out, as a mod may read no other. */
async function environmentOf($: Engine) {
  return {
    TOOLGLOW_THEME: await $.env.get("TOOLGLOW_THEME"),
    TOOLGLOW_MOTION: await $.env.get("TOOLGLOW_MOTION"),
    TOOLGLOW_GLYPHS: await $.env.get("TOOLGLOW_GLYPHS"),
    TERM: await $.env.get("TERM"),
    TERM_PROGRAM: await $.env.get("TERM_PROGRAM"),
    COLORFGBG: await $.env.get("COLORFGBG"),
  };
}

let environment: Awaited<ReturnType<typeof environmentOf>> | undefined;

/** Our trees for these rows, or undefined where Claude Code is to draw its own. */
async function draw(
  $: Engine,
  e: RenderEvent<"ToolUse" | "ToolGroup">,
  rows: readonly ToolRow[],
): Promise<Trees | undefined> {
  try {
    const { Box, Text, Client } = $.ui.resolve(e);
    environment ??= await environmentOf($);
    const theme = (await $.config.list()).find(({ key }) => key === "theme");
    return screen.draw(rows, {
      elements: { Box, Text },
      client: (key, props) => h(Client, { key, module: "./row.mjs", props }),
      options: {
        ...claudeLook(theme?.value, environment),
        width: (e.viewport?.columns ?? 0) - MARGIN,
        cwd: await $.session.cwd(),
        open: e.props.isExpanded || undefined,
      },
    });
  } catch {
    return undefined;
  }
}

export function register(on: On): void {
  on("ui.render", { component: "ToolUse", surface: "terminal" }, async ($, e, next) => {
    const drawing = draw($, e, [e.props]);
    drawings.set(e.props.tool_use_id, drawing);
    const trees = await drawing;
    const hasChanged = screen.noteDrawer(e.props.tool_use_id, trees ? "toolglow" : "host");
    if (hasChanged) $.ui.invalidate("ui.render");
    return trees?.moving ?? next(e);
  });

  on("ui.render", { component: "ToolGroup", surface: "terminal" }, async ($, e, next) => {
    return (await draw($, e, e.props.calls))?.moving ?? next(e);
  });

  on("ui.render", { component: "ToolResult", surface: "terminal" }, async ($, e, next) => {
    const trees = await drawings.get(e.props.tool_use_id);
    if (screen.isLeftToHost(e.props.tool_use_id)) return next(e);
    // Claude Code refuses a tree without a word to us. With an unseen copy of the row, it refuses this one as well.
    const copy = trees ? [trees.still] : [];
    return h($.ui.resolve(e).Box, { display: "none" }, ...copy);
  });

  on("ui.render", { component: "Ask", surface: "terminal" }, ($, e, next) => {
    if (screen.calls.noteRequest(e.props.tool_use_id)) $.ui.invalidate("ui.render");
    return next(e);
  });

  on("ui.render", { component: "AskUserQuestion", surface: "terminal" }, ($, e, next) => {
    if (screen.calls.noteRequest(e.requestId)) $.ui.invalidate("ui.render");
    return next(e);
  });

  on("ui.render", { component: "UserMessage", surface: "terminal" }, ($, e, next) => {
    const { task, text } = e.props;
    const isNews = task !== undefined && screen.calls.noteJobEnd(task, text);
    if (isNews) $.ui.invalidate("ui.render");
    return next(e);
  });

  // These two only listen. A hook around the call itself would change how some tools run.
  on("classic.PostToolUse", (_$, e, next) => {
    screen.calls.noteDuration(e.tool_use_id, e.duration_ms);
    return next(e);
  });

  on("classic.PostToolUseFailure", (_$, e, next) => {
    screen.calls.noteDuration(e.tool_use_id, e.duration_ms);
    return next(e);
  });

  on("ui.fault", ($, e, next) => {
    screen.noteFault(e.element);
    $.ui.invalidate("ui.render");
    return next(e);
  });
}
