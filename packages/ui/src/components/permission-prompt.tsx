import type { CliRenderer, KeyEvent } from "@opentui/core";
import { type JSX, useRenderer, useTerminalDimensions } from "@opentui/solid";
import { createMemo, createSignal, Index, onCleanup } from "solid-js";
import type { PermissionOption } from "../../../model/src/events";
import { formatNumber } from "../../../model/src/format";
import { revealText } from "../../../model/src/text/controls";
import { asInput, asText } from "../../../model/src/values";
import { cutLine, type Line } from "../text/line";
import { wrapWords } from "../text/wrap";
import { useLook } from "../theme/look";
import { Bar } from "./bar";
import { Lines } from "./lines";
import { permissionLines } from "./permission-lines";
import { createWidth, Narrowed } from "./width";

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
};

export const DEFAULT_OPTIONS: readonly PermissionOption[] = [
  { id: "once", label: "Allow", kind: "allow_once" },
  { id: "reject", label: "Reject", kind: "reject_once" },
];

const KEYS = { allow_once: "y", allow_always: "a", reject_once: "n", reject_always: "r" } as const;

/** The mounted prompts, oldest first. One key press must never answer two. */
const queues = new WeakMap<CliRenderer, Set<object>>();

const shown = (text: string): string => revealText(text).replace(/[\n\t]/g, " ");

/** Asks for approval of a call, by key or click. No key approves by default, and none counts while a text box has focus. */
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
  const height = (): number => Math.max(1, props.maxHeight ?? Math.floor(screen().height / 2) - 1);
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
  queues.set(renderer, queue.add(props));
  const onKey = (key: KeyEvent): void => {
    if (queue.values().next().value !== props || renderer.currentFocusedEditor || key.ctrl || key.meta) return;
    const distances: Record<string, number> = { up: -1, k: -1, down: 1, j: 1, pageup: -height(), pagedown: height() };
    const distance = lowest() > 0 ? distances[key.name] : undefined;
    const choice = choices().find((candidate) => candidate.key === key.name);
    if (distance === undefined && !choice) return;
    key.stopPropagation();
    if (distance !== undefined) scrollBy(distance);
    else if (choice && !key.repeated) props.onAnswer(choice.option.id);
  };
  renderer.keyInput.prependListener("keypress", onKey);
  onCleanup(() => {
    queue.delete(props);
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
