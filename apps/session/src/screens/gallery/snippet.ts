/** Source code that goes into a snippet as it is. */
export class Verbatim {
  constructor(readonly text: string) {}
}

const LONGEST_LINE = 52;

const indent = (text: string): string => text.replace(/^/gm, "  ");

/** On one line where that fits, and otherwise a part a line. */
function group(
  open: string,
  parts: readonly string[],
  separator: string,
  close: string,
  margin = "",
): string {
  const line = `${open}${margin}${parts.join(`${separator} `)}${margin}${close}`;
  if (line.length <= LONGEST_LINE && !line.includes("\n")) return line;
  return `${open}\n${parts.map((part) => indent(part + separator)).join("\n")}\n${close}`;
}

/** Snippets are ASCII, so that every terminal can show and copy them. */
const escaped = (json: string): string =>
  json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

export function literal(value: unknown): string {
  if (value instanceof Verbatim) return value.text;
  if (Array.isArray(value)) return group("[", value.map(literal), ",", "]");
  if (typeof value !== "object" || value === null) return escaped(JSON.stringify(value));
  const fields = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(
      ([key, item]) => `${/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key)}: ${literal(item)}`,
    );
  return fields.length > 0 ? group("{", fields, ",", "}", " ") : "{}";
}

function attribute([name, value]: [string, unknown]): string {
  if (value === true) return name;
  // A JSX string has no escapes, and reads entities.
  const isPlain = typeof value === "string" && /^[ -~]*$/.test(value) && !/["&\\]/.test(value);
  return isPlain ? `${name}="${value}"` : `${name}={${literal(value)}}`;
}

export function element(name: string, props: object, children?: string): string {
  const attributes = Object.entries(props).filter(([, value]) => value !== undefined);
  const end = children === undefined ? "/>" : ">";
  const tag =
    attributes.length > 0
      ? group(`<${name}`, attributes.map(attribute), "", end, " ")
      : `<${name}${end}`;
  return children === undefined
    ? tag
    : `${tag.replace(/ >$/, ">")}\n${indent(children)}\n</${name}>`;
}

/** A module that exports the JSX as a component. */
export const moduleOf = (imports: readonly string[], jsx: string): string =>
  `import { ${imports.join(", ")} } from "toolglow";\n\nexport const Example = () => (\n${indent(jsx)}\n);\n`;
