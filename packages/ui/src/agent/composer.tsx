import { decodePasteBytes, type TextareaRenderable } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { createSignal, onMount } from "solid-js";
import type { SlashCommand } from "#model";
import { asText, oneLine } from "#text";
import { editOutside } from "../host/editor";
import type { MessageBox } from "../input/answer-line";
import { useUnmarkedPastes } from "../input/bursts";
import { useKeys } from "../input/use-keys";
import type { Row } from "../render/text/row";
import { wrapWords } from "../render/text/wrap";
import { Rows } from "../rows/rows";
import { fillWidth } from "../rows/width";
import { useLook } from "../theme/use-look";
import { createCompletionList } from "./completion-list";
import { completionRows, isLoose, wordToComplete } from "./completions";
import { Draft } from "./draft";
import { DraftEditor } from "./draft-editor";
import { History } from "./history";

export type ComposerProps = {
  /** Gets the message, with each folded paste in full. An empty box gives an empty text. */
  onSubmit: (text: string) => void;
  /** Offered after `/`. */
  commands?: readonly SlashCommand[];
  /** The paths that are offered after `@`. Default: the files under the current folder. */
  files?: () => readonly string[] | Promise<readonly string[]>;
  /** Messages from before it was mounted, oldest first, for Up to bring back. */
  history?: readonly string[];
  /** Asked first when Up is pressed in an empty box. A text that it gives is put there. */
  onRecall?: () => string | undefined;
  /** Default: `Type a message`. */
  placeholder?: string;
  /** Default: true. */
  focused?: boolean;
  /** The box grows to this many rows, and then scrolls. Default: 8. */
  maxRows?: number;
  /** How many completions are in view. Default: 6. */
  listRows?: number;
  /** Draws a line above and below it, in place of a background. Default: false. */
  framed?: boolean;
  /** Gets what a prompt takes as its `messageBox`. */
  onReady?: (box: MessageBox) => void;
};

/** The box in which a message is written. */
export function Composer(props: ComposerProps): JSX.Element {
  const look = useLook();
  const renderer = useRenderer();
  const draft = new Draft();
  const history = new History(props.history);
  const list = createCompletionList(props);
  const [problem, setProblem] = createSignal("");
  const [trackText, announceText] = createSignal(undefined, { equals: false });
  let textarea!: TextareaRenderable;
  let editor!: DraftEditor;

  const load = (text: string): void => editor.change(() => draft.load(text));
  const replaceAll = (text: string): void =>
    editor.change(() => draft.replace(0, draft.text.length, text));

  function onChange(): void {
    list.offerFor(history.isRecalled(draft.text) ? undefined : wordToComplete(draft.before));
    setProblem("");
    announceText();
  }

  function takeCompletion(): boolean {
    const word = list.word();
    const choice = list.items()[list.place()];
    // The cursor may have left the word since the list was opened.
    if (!choice || !word || word !== wordToComplete(draft.before)) return false;
    editor.change(() => draft.replace(draft.cursor - word.length, draft.cursor, `${choice.text} `));
    list.offerFor(undefined);
    return true;
  }

  function complete(): boolean {
    const loading = list.loading();
    if (!loading) return takeCompletion();
    void loading.then(() => !textarea.isDestroyed && takeCompletion());
    return true;
  }

  function submit(): void {
    const word = list.word() ?? "";
    // A command that is typed in full needs no completing, and neither does the rest of a sentence.
    const isWhole = list.items()[list.place()]?.text === word || isLoose(word);
    if (!isWhole && takeCompletion()) return;
    const { message } = draft;
    history.add(draft.text);
    load("");
    props.onSubmit(message);
  }

  function step(direction: 1 | -1): boolean {
    if (list.items().length > 0) {
      list.step(direction);
      return true;
    }
    if (!editor.isAtEdge(direction)) {
      editor.act((node) => (direction < 0 ? node.moveCursorUp() : node.moveCursorDown()));
      return true;
    }
    const withdrawn = direction < 0 && draft.text === "" ? props.onRecall?.() : undefined;
    const text = withdrawn ? draft.pastes.fold(withdrawn) : history.step(direction, draft.text);
    if (text === undefined) return false;
    load(text);
    list.offerFor(undefined);
    return true;
  }

  /** Empties the box, so that Up, a yank and an undo each bring the draft back. */
  function putAside(): boolean {
    if (draft.text === "") return false;
    history.add(draft.text);
    draft.cutText = draft.text;
    replaceAll("");
    return true;
  }

  /** With a selection, the editor erases that. */
  const erasing = (erase: () => void) => (): unknown =>
    !textarea.hasSelection() && editor.change(erase);

  useKeys({ "screen.interrupt": putAside });
  useKeys(
    {
      "composer.send": submit,
      "composer.newLine": () => editor.insert("\n"),
      "composer.complete": complete,
      "composer.earlier": () => step(-1),
      "composer.later": () => step(1),
      "composer.editor": () =>
        editOutside(renderer, draft.message).then(replaceAll, (error) => setProblem(asText(error))),
      "composer.erase": erasing(() => draft.eraseBack()),
      "composer.eraseWord": erasing(() => draft.cutWord()),
      "composer.lineStart": () => editor.change(() => draft.moveToLineStart()),
      "composer.lineEnd": () => editor.change(() => draft.moveToLineEnd()),
      "composer.yank": () => editor.insert(draft.cutText),
      "composer.undo": () => editor.change(() => draft.undo()),
      "composer.redo": () => editor.change(() => draft.redo()),
      "menu.back": () => list.items().length > 0 && list.offerFor(undefined),
    },
    () => textarea.focused,
  );
  useUnmarkedPastes((arrived) => {
    const completes = arrived.startsWith("\t") && list.items().length > 0;
    return textarea.focused && !completes;
  });

  onMount(() =>
    props.onReady?.({
      get plainText() {
        trackText();
        return draft.message;
      },
      get focused() {
        return textarea.focused;
      },
      setText: load,
    }),
  );

  function listRows(width: number): Row[] {
    const size = { width, height: props.listRows ?? 6, glyphs: look.glyphs };
    if (!problem()) return completionRows(list.items(), list.place(), size);
    return wrapWords([{ text: oneLine(problem()), color: "warning" }], width).slice(0, size.height);
  }

  const rule = (width: number): Row[] =>
    props.framed ? [[{ text: look.glyphs.rule.repeat(width), color: "border" }]] : [];

  return (
    <box ref={fillWidth} flexShrink={0}>
      <box flexShrink={0} paddingX={1}>
        <Rows rows={listRows} />
      </box>
      <Rows rows={rule} />
      <box
        flexDirection="row"
        flexShrink={0}
        paddingX={1}
        columnGap={1}
        backgroundColor={props.framed ? "transparent" : look.colors.theme.backgroundElement}
      >
        <text
          fg={look.colors.ink(props.focused === false ? "textMuted" : "accent")}
          flexShrink={0}
          selectable={false}
        >
          {look.glyphs.prompt}
        </text>
        <textarea
          ref={(node) => {
            textarea = node;
            editor = new DraftEditor(draft, node, onChange);
          }}
          flexGrow={1}
          flexBasis={0}
          maxHeight={props.maxRows ?? 8}
          wrapMode="word"
          focused={props.focused ?? true}
          placeholder={props.placeholder ?? "Type a message"}
          placeholderColor={look.colors.theme.textMuted}
          textColor={look.colors.theme.text}
          focusedTextColor={look.colors.theme.text}
          cursorColor={look.colors.theme.text}
          onKeyDown={(key) => {
            if (editor.press(key)) key.preventDefault();
          }}
          onPaste={(paste) => {
            paste.preventDefault();
            editor.insert(draft.pastes.fold(decodePasteBytes(paste.bytes)));
          }}
        />
      </box>
      <Rows rows={rule} />
    </box>
  );
}
