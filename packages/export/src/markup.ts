import type { RunStyle } from "./picture";

export const FONTS = `"JetBrains Mono",ui-monospace,"SF Mono",Menlo,Consolas,"DejaVu Sans Mono","Liberation Mono",monospace`;

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

/** Controls, which a frame should never hold, and the code points that XML forbids. */
const FORBIDDEN = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\u202a-\u202e\u2066-\u2069]/gu;

const withEntities = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? "");

/** Text that is safe between tags and in a double-quoted attribute, in XML and in HTML. */
export const escapeMarkup = (text: string): string =>
  withEntities(text).replace(FORBIDDEN, "\ufffd");

const NEEDS_ESCAPING =
  /[&<>"\0-\b\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]/;

/** The same for text of several lines, which keeps its line feeds and tabs. */
export const escapeText = (text: string): string =>
  NEEDS_ESCAPING.test(text)
    ? text
        .replace(/[&<>"]/g, (character) => ENTITIES[character] ?? "")
        .replace(FORBIDDEN, (found) => (found === "\n" || found === "\t" ? found : "\ufffd"))
    : text;

export function fontRules({ bold, italic, underline, strikethrough }: RunStyle): string {
  const lines = [underline && "underline", strikethrough && "line-through"]
    .filter(Boolean)
    .join(" ");
  return `${bold ? ";font-weight:700" : ""}${italic ? ";font-style:italic" : ""}${lines && `;text-decoration:${lines}`}`;
}

/** Gives each distinct text a short name, which is valid as a class and as an id. */
export class Names {
  #names = new Map<string, string>();

  constructor(private readonly prefix: string) {}

  of(text: string): string {
    const name = this.#names.get(text) ?? this.prefix + this.#names.size.toString(36);
    this.#names.set(text, name);
    return name;
  }

  print(format: (name: string, text: string) => string): string {
    return Array.from(this.#names, ([text, name]) => format(name, text)).join("");
  }
}

export const classRules = (classes: Names): string =>
  classes.print((name, rules) => `.${name}{${rules}}`);
