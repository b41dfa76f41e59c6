import { isFields, parseJson } from "#text";
import { MAX_RECORD_LENGTH } from "./limits";

const isRecord = (text: string): boolean => /^\s*\{\s*"/.test(text) && isFields(parseJson(text));

/**
 * Strings are either lines without their ends, as from `readline`, or chunks cut anywhere. A line feed shows that they
 * are chunks, and a whole record on its own that they are lines. Until one comes, they are held.
 */
export class TextPieces {
  #kind?: "lines" | "chunks";
  #held: string[] = [];
  #heldLength = 0;
  #valueMayFollow = false;

  /** The text that this piece adds, with line ends. */
  push(piece: string): string {
    if (this.#kind === "chunks") return piece;
    if (piece.includes("\n") || this.#heldLength > MAX_RECORD_LENGTH) {
      const text =
        this.#kind === "lines"
          ? piece.replace(/^\r?\n/, "")
          : this.#held.splice(0).join("") + piece;
      this.#kind = "chunks";
      return text;
    }
    if (this.#kind === "lines") return `${piece}\n`;

    this.#held.push(piece);
    this.#heldLength += piece.length;
    if (!this.#valueMayFollow && isRecord(piece)) {
      this.#kind = "lines";
      this.#heldLength = 0;
      return `${this.#held.splice(0).join("\n")}\n`;
    }
    const last = piece.trimEnd().at(-1);
    if (last) this.#valueMayFollow = ":[,".includes(last);
    return "";
  }

  finish(): string {
    const held = this.#held.splice(0);
    return held.join(parseJson(held.join("")) === undefined ? "\n" : "");
  }
}
