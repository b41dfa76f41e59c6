import { decodePasteBytes, type PasteEvent, type TextareaRenderable } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { batch, createMemo, createSignal, onMount } from "solid-js";
import type { SlashCommand } from "#model";
import { asText } from "#model";
import { oneLine } from "#model/internal";
import { editOutside } from "../host/editor";
import { projectFiles } from "../host/project-files";
import type { MessageBox } from "../input/answer-line";
import { useKeys } from "../input/use-keys";
import type { Row } from "../render/text/row";
import { cutRow, muted } from "../render/text/row";
import { graphemes } from "../render/text/runtime";
import { padEnd, widest } from "../render/text/width";
import { wrapWords } from "../render/text/wrap";
import { Rows } from "../rows/rows";
import { fillWidth } from "../rows/width";
import { useLook } from "../theme/use-look";
import { completionsFor, wordToComplete } from "./completions";
import { Pastes } from "./pastes";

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
  /** Gets what a prompt takes as its `messageBox`. */
  onReady?: (box: MessageBox) => void;
};

const SHOWN_COMPLETIONS = 6;

/** The box in which a message is written. */
export function Composer(props: ComposerProps): JSX.Element {
  const look = useLook();
  const renderer = useRenderer();
  const pastes = new Pastes();
  const sent = [...(props.history ?? [])];
  const [word, setWord] = createSignal<string>();
  const [place, setPlace] = createSignal(0);
  const [files, setFiles] = createSignal<readonly string[]>([]);
  const [problem, setProblem] = createSignal("");
  const completions = createMemo(() =>
    word() === undefined ? [] : completionsFor(word() ?? "", props.commands ?? [], files()),
  );
  let editor!: TextareaRenderable;
  /** Which earlier message is in the box, and the draft that it has displaced. */
  let recalled: { index: number; draft: string } | undefined;

  const before = (): string => editor.getTextRange(0, editor.cursorOffset);
  const erase = (text: string): void => {
    for (const _character of graphemes(text)) editor.deleteCharBackward();
  };

  function setText(text: string): void {
    editor.setText(text);
    editor.gotoBufferEnd();
  }

  function onChange(): void {
    const isRecalled = recalled !== undefined && editor.plainText === sent[recalled.index];
    const typed = isRecalled ? undefined : wordToComplete(before());
    if (typed?.startsWith("@") && !word()?.startsWith("@"))
      void Promise.resolve((props.files ?? projectFiles)()).then(setFiles);
    batch(() => [setWord(typed), setPlace(0), setProblem("")]);
  }

  function complete(): boolean {
    onChangeIfMissed();
    const choice = completions()[place()];
    if (!choice) return false;
    erase(word() ?? "");
    editor.insertText(`${choice.text} `);
    setWord(undefined);
    return true;
  }

  /** The engine tells of a change a moment later, and keys that arrive together do not wait for that. */
  const onChangeIfMissed = (): unknown =>
    word() !== undefined && word() !== wordToComplete(before()) && onChange();

  function submit(): void {
    onChangeIfMissed();
    // A command that is typed in full needs no completing.
    if (completions()[place()]?.text !== word() && complete()) return;
    const draft = editor.plainText;
    if (draft.trim() !== "" && draft !== sent.at(-1)) sent.push(draft);
    recalled = undefined;
    setText("");
    props.onSubmit(pastes.unfold(draft));
  }

  function step(direction: 1 | -1): boolean {
    const count = completions().length;
    if (count > 0) return setPlace((place() + direction + count) % count) >= 0;
    const isAtEdge =
      editor.visualCursor.visualRow + editor.scrollY ===
      (direction < 0 ? 0 : editor.editorView.getTotalVirtualLineCount() - 1);
    if (!isAtEdge) return false;
    const withdrawn = direction < 0 && editor.plainText === "" ? props.onRecall?.() : undefined;
    if (withdrawn !== undefined) {
      setText(pastes.fold(withdrawn));
      return true;
    }
    const { index, draft } = recalled ?? { index: sent.length, draft: editor.plainText };
    if (index + direction < 0 || index + direction > sent.length) return false;
    recalled = index + direction < sent.length ? { index: index + direction, draft } : undefined;
    setText(sent[index + direction] ?? draft);
    return true;
  }

  useKeys(
    {
      "composer.send": submit,
      "composer.newLine": () => void editor.newLine(),
      "composer.complete": complete,
      "composer.earlier": () => step(-1),
      "composer.later": () => step(1),
      "composer.editor": () =>
        editOutside(renderer, pastes.unfold(editor.plainText)).then(setText, (error) =>
          setProblem(asText(error)),
        ),
      "composer.erase": () => {
        const chip = pastes.chipAtEnd(before());
        return chip !== undefined && erase(chip);
      },
      // The engine's own takes the line break before a word with it.
      "composer.eraseWord": () =>
        erase(pastes.chipAtEnd(before()) ?? /\S*\s*$/.exec(before().slice(-1000))?.[0] ?? ""),
      "menu.back": () => completions().length > 0 && void setWord(undefined),
    },
    () => editor.focused,
  );

  function onPaste(paste: PasteEvent): void {
    paste.preventDefault();
    editor.insertText(pastes.fold(decodePasteBytes(paste.bytes)));
  }

  onMount(() =>
    props.onReady?.({
      get plainText() {
        return editor.isDestroyed ? "" : pastes.unfold(editor.plainText);
      },
      get focused() {
        return editor.focused;
      },
      setText,
    }),
  );

  function listRows(width: number): Row[] {
    if (problem()) return wrapWords([{ text: oneLine(problem()), color: "warning" }], width);
    const first = Math.max(0, place() + 1 - SHOWN_COMPLETIONS);
    const shown = completions().slice(first, first + SHOWN_COMPLETIONS);
    const column = widest(shown.map(({ text }) => oneLine(text))) + 2;
    return shown.map(({ text, description = "" }, index) => {
      const isPicked = first + index === place();
      const row: Row = [
        { text: isPicked ? `${look.glyphs.selected} ` : "  ", color: "accent" },
        { text: padEnd(oneLine(text), column), bold: isPicked },
        muted(oneLine(description)),
      ];
      return cutRow(row, width, look.glyphs.ellipsis);
    });
  }

  return (
    <box ref={fillWidth} flexShrink={0}>
      <box flexShrink={0} paddingX={1}>
        <Rows rows={listRows} />
      </box>
      <box
        flexDirection="row"
        flexShrink={0}
        paddingX={1}
        columnGap={1}
        backgroundColor={look.colors.theme.backgroundElement}
      >
        <text
          fg={look.colors.ink(props.focused === false ? "textMuted" : "accent")}
          flexShrink={0}
          selectable={false}
        >
          {look.glyphs.prompt}
        </text>
        <textarea
          ref={editor}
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
          onContentChange={onChange}
          onPaste={onPaste}
        />
      </box>
    </box>
  );
}
