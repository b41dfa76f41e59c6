import type { Color } from "../theme/palette";
import type { Style } from "./row";

const SWITCHES: Readonly<Record<number, Style>> = {
  1: { bold: true },
  2: { opacity: 0.7 },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  9: { strikethrough: true },
};

const RESETS: Readonly<Record<number, readonly (keyof Style)[]>> = {
  22: ["bold", "opacity"],
  23: ["italic"],
  24: ["underline"],
  27: ["inverse"],
  29: ["strikethrough"],
  39: ["color"],
  49: ["background"],
};

const byte = (value: string | undefined): number => Math.min(255, Number(value) || 0);

/** Takes `5;n` or `2;r;g;b` off the front of `values`. */
function takeColor(values: string[]): Color | undefined {
  const mode = values.shift();
  if (mode === "5") return byte(values.shift());
  if (mode !== "2") return undefined;
  const channels = [values.shift(), values.shift(), values.shift()];
  return `#${channels.map((value) => byte(value).toString(16).padStart(2, "0")).join("")}`;
}

/** The style after `ESC [ parameters m`. Blinking and hidden text stay plain. */
export function applyRendition(before: Style, parameters: string): Style {
  let style = { ...before };
  const queue = parameters.split(";", 64);
  for (let next = queue.shift(); next !== undefined; next = queue.shift()) {
    const [head, ...parts] = next.split(":", 8);
    const code = Number(head);
    if (code === 0) style = {};
    else if (code === 38 || code === 48 || code === 58) {
      // The form with colons may name a colour space before the channels.
      if (parts.length > 4) parts.splice(1, 1);
      const color = takeColor(parts.length > 0 ? parts : queue);
      if (color !== undefined && code !== 58) style[code === 38 ? "color" : "background"] = color;
    } else if (code === 4 && parts[0] === "0") delete style.underline;
    else if (code >= 30 && code <= 37) style.color = code - 30;
    else if (code >= 90 && code <= 97) style.color = code - 82;
    else if (code >= 40 && code <= 47) style.background = code - 40;
    else if (code >= 100 && code <= 107) style.background = code - 92;
    else Object.assign(style, SWITCHES[code]);
    for (const field of RESETS[code] ?? []) delete style[field];
  }
  return style;
}
