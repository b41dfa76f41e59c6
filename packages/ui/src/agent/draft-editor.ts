import type { KeyEvent, TextareaRenderable } from "@opentui/core";
import { meantKey, typedText } from "../input/layouts";
import type { Draft, EditKind } from "./draft";

/** Whether what a key erases can be brought back with a yank: a word or more, and not one character. */
function cuts({ name, ctrl, meta, shift, super: command }: KeyEvent): boolean {
  const isDelete = ctrl && !shift && name === "d";
  return !isDelete && Boolean(ctrl || meta || command);
}

/** Keeps a draft and the engine's editor in step. The editor wraps, selects and moves, and the draft has the last word. */
export class DraftEditor {
  constructor(
    private readonly draft: Draft,
    private readonly editor: TextareaRenderable,
    private readonly onChange: () => void,
  ) {}

  /** Changes the draft, and shows the result. */
  change(step: (draft: Draft) => void): void {
    const { text } = this.draft;
    this.#followCursor();
    this.editor.clearSelection();
    step(this.draft);
    this.#show(text);
  }

  /** Lets the editor do something, and takes the result over. */
  act<Result>(step: (editor: TextareaRenderable) => Result, kind: EditKind = "other"): Result {
    const { draft, editor } = this;
    const { text } = draft;
    this.#followCursor();
    const result = step(editor);
    if (editor.plainText === text) this.#takeCursor();
    else draft.adopt({ text: editor.plainText, cursor: this.#cursor }, kind);
    this.#show(text);
    return result;
  }

  insert(text: string): void {
    this.act((editor) => editor.insertText(text));
  }

  /** Gives the editor a key that has no action of ours. Says whether it had a use for it. */
  press(key: KeyEvent): boolean {
    const meant = meantKey(key);
    const erasing = cuts(meant) ? "cut" : "other";
    return this.act((editor) => editor.handleKeyPress(meant), typedText(key) ? "typing" : erasing);
  }

  /** Whether the cursor is on the first or the last row, as they are wrapped. */
  isAtEdge(direction: 1 | -1): boolean {
    const { visualCursor, scrollY, editorView } = this.editor;
    const edge = direction < 0 ? 0 : editorView.getTotalVirtualLineCount() - 1;
    return visualCursor.visualRow + scrollY === edge;
  }

  get #cursor(): number {
    return this.editor.editBuffer.cellOffsetToStringIndex(this.editor.cursorOffset);
  }

  /** The cell of the draft's cursor. */
  get #cell(): number {
    return this.editor.editBuffer.stringIndexToCellOffset(this.draft.cursor);
  }

  /** In tmux the editor also stops inside a joined emoji, at a cell that it counts as the emoji's start. */
  #takeCursor(): void {
    const { draft, editor } = this;
    if (editor.cursorOffset === this.#cell) return;
    const isForward = editor.cursorOffset > this.#cell;
    draft.moveTo(isForward ? Math.max(this.#cursor, draft.cursor + 1) : this.#cursor);
  }

  /** The mouse moves the cursor unasked. */
  #followCursor(): void {
    if (this.editor.hasSelection()) return;
    this.#takeCursor();
    this.#placeCursor();
  }

  #placeCursor(): void {
    const { editor } = this;
    const cell = this.#cell;
    if (!editor.hasSelection() && editor.cursorOffset !== cell) editor.cursorOffset = cell;
  }

  #show(earlierText: string): void {
    const { draft, editor } = this;
    if (editor.plainText !== draft.text) {
      const { offsetX, offsetY, width, height } = editor.editorView.getViewport();
      editor.setText(draft.text);
      editor.editorView.setViewport(offsetX, offsetY, width, height, false);
    }
    this.#placeCursor();
    if (draft.text !== earlierText) this.onChange();
  }
}
