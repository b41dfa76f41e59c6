import type { BoxRenderable, CliRenderer, KeyEvent } from "@opentui/core";
import { type JSX, useRenderer, useTerminalDimensions } from "@opentui/solid";
import { createMemo, createSignal, Index, onCleanup } from "solid-js";
import type { PermissionOption } from "../../../model/src/events";
import { formatNumber } from "../../../model/src/format";
import { revealText } from "../../../model/src/text/controls";
import { asInput, asText } from "../../../model/src/values";
import { hasKeys, isUncovered } from "../attention";
import { scrollDistance } from "../scroll-keys";
import { cutLine, type Line } from "../text/line";
import { wrapWords } from "../text/wrap";
import { useLook } from "../theme/look";
import { Bar } from "./bar";
import { Lines } from "./lines";
import { permissionLines } from "./permission-lines";
import { createWidth, fillWidth, Narrowed } from "./width";

export type PermissionPromptProps = {
  tool: string;
  /** The call's arguments. All of them are shown. */
  input?: object;
  /** The change that the call would make. */
  diff?: string;
  /** What the agent says it asks for. */
  title?: string;
  /** Default: `once` and `reject`. */
  options?: readonly PermissionOption[];
  /** Gets the id of the chosen option. */
  onAnswer: (optionId: string) => void;
  /** Rows of the request in view. The rest scrolls. Default: half the screen. */
  maxHeight?: number;
  /** Whether it answers keys. Default: true. */
  keys?: boolean;
};

export const DEFAULT_OPTIONS: readonly PermissionOption[] = [
  { id: "once", label: "Allow", kind: "allow_once" },
  { id: "reject", label: "Reject", kind: "reject_once" },
];

const KEYS = { allow_once: "y", allow_always: "a", reject_once: "n", reject_always: "r" } as const;

/** The mounted prompts, oldest first, each with its test of whether it may take a key. One key never answers two. */
const queues = new WeakMap<CliRenderer, Set<() => boolean>>();

/** The question, the position, the options, and what a screen has around them. */
const OTHER_ROWS = 9;

/** The same key again within this many milliseconds is one that is held or has bounced. */
const REPEAT_TIME = 300;

const lastKeys = new WeakMap<CliRenderer, { name: string; at: number }>();

/** Few terminals say that a key repeats, and a repeat would answer the next request unseen. */
function isHeld(renderer: CliRenderer, { name, repeated }: KeyEvent): boolean {
  const last = lastKeys.get(renderer);
  const at = renderer.clock.now();
  lastKeys.set(renderer, { name, at });
  return repeated === true || (last?.name === name && at > last.at && at - last.at < REPEAT_TIME);
}

const shown = (text: string): string => revealText(text).replace(/[\n\t]/g, " ");

/** Asks for approval of a call, by key or click. No key counts while it is covered, or something else has focus. */
export function PermissionPrompt(props: PermissionPromptProps): JSX.Element {
  const look = useLook();
  const renderer = useRenderer();
  const screen = useTerminalDimensions();
  const [outerWidth, measure] = createWidth();
  const [scrolled, setScrolled] = createSignal(0);

  const rows = createMemo(() => {
    const width = Math.max(4, outerWidth() - 2);
    const input = asInput(props.input);
    const isNews = props.title && props.title !== props.tool && !Object.values(input).includes(props.title);
    const title = isNews ? wrapWords([{ text: shown(props.title ?? "") }], width) : [];
    return [...title, ...permissionLines(input, asText(props.diff), width)];
  });
  const height = (): number => {
    screen();
    // In split-footer mode the screen's own height is only the footer's.
    const rows = renderer.terminalHeight;
    return Math.max(1, props.maxHeight ?? Math.min(Math.floor(rows / 2) - 1, rows - OTHER_ROWS));
  };
  const lowest = (): number => Math.max(0, rows().length - height());
  const top = (): number => Math.min(scrolled(), lowest());
  const scrollBy = (lines: number): void => void setScrolled(Math.max(0, Math.min(lowest(), top() + lines)));
  const choices = createMemo(() =>
    (props.options?.length ? props.options : DEFAULT_OPTIONS).map((option, index, all) => {
      const isFirstOfKind = all.findIndex((other) => other.kind === option.kind) === index;
      return { option, key: isFirstOfKind ? KEYS[option.kind] : String(index + 1) };
    }),
  );

  const queue = queues.get(renderer) ?? new Set();
  let node: BoxRenderable | undefined;
  const mayBeReady = (): boolean => (props.keys ?? true) && node !== undefined && hasKeys(renderer, node);
  const isReady = (): boolean => node !== undefined && mayBeReady() && isUncovered(renderer, node);
  queues.set(renderer, queue.add(isReady));
  const isFirst = (): boolean => queue.values().find((ready) => ready()) === isReady;
  const onKey = (key: KeyEvent): void => {
    const distance = lowest() > 0 ? scrollDistance(key.name, height()) : undefined;
    const choice = choices().find((candidate) => candidate.key === key.name);
    if (key.ctrl || key.meta || (distance === undefined && !choice)) return;
    const act = (): void => {
      if (distance !== undefined) scrollBy(distance);
      else if (choice && !isHeld(renderer, key)) props.onAnswer(choice.option.id);
    };
    if (isFirst()) act();
    else if (mayBeReady() && renderer.getSchedulerState().isRendering) {
      // The engine only records what is on top once a frame is out, and a quick key can come before that.
      const { frameId } = renderer;
      renderer.once("frame", () => renderer.frameId === frameId && isFirst() && act());
    } else return;
    key.stopPropagation();
  };
  renderer.keyInput.prependListener("keypress", onKey);
  onCleanup(() => {
    queue.delete(isReady);
    renderer.keyInput.off("keypress", onKey);
  });

  const lines = (width: number): Line[] => {
    const question: Line = [
      { text: `${look.glyphs.waiting} Allow ${shown(props.tool)}?`, color: "warning", bold: true },
    ];
    const last = top() + height();
    const place = `lines ${formatNumber(top() + 1)}-${formatNumber(last)} of ${formatNumber(rows().length)}, j/k scrolls`;
    const position = lowest() > 0 ? [cutLine([{ text: place, color: "warning" }], width, look.glyphs.ellipsis)] : [];
    return [...wrapWords(question, width), ...rows().slice(top(), last), ...position];
  };

  return (
    <box
      ref={(box) => {
        node = fillWidth(box);
      }}
      paddingLeft={2}
      flexShrink={0}
      onSizeChange={measure}
      onMouseScroll={(event) => {
        event.stopPropagation();
        scrollBy(event.scroll?.direction === "up" ? -3 : 3);
      }}
    >
      <Bar glyph="bar" color="warning" />
      <Narrowed by={2}>
        <Lines lines={lines} />
      </Narrowed>
      <box flexDirection="row" flexWrap="wrap" columnGap={3} flexShrink={0}>
        <Index each={choices()}>
          {(choice) => (
            <text
              fg={look.palette.theme.text}
              selectable={false}
              onMouseDown={(event) => {
                event.stopPropagation();
                if (event.button === 0) props.onAnswer(choice().option.id);
              }}
            >
              <span
                style={{
                  fg: look.palette.ink(choice().option.kind.startsWith("allow") ? "success" : "error"),
                  bold: true,
                }}
              >
                {choice().key}
              </span>{" "}
              {shown(choice().option.label)}
            </text>
          )}
        </Index>
      </box>
    </box>
  );
}
