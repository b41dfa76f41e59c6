import { builtInField } from "./tools";

/**
 * Passes on a call's JSON arguments as they stream in, with top-level keys renamed to those that the built-in tool
 * reads, so that a path shows before the call is whole. A key is held back until its closing quote.
 */
export function createInputStream(tool: string): (piece: string) => string {
  let depth = 0;
  let inString = false;
  let escaped = false;
  let expectsKey = false;
  let key: string | undefined;

  return (piece) => {
    let text = "";
    for (const character of piece) {
      if (inString) {
        inString = escaped || character !== '"';
        escaped = !escaped && character === "\\";
        if (key === undefined) text += character;
        else if (inString) key += character;
        else {
          text += `${builtInField(tool, key)}"`;
          key = undefined;
        }
        continue;
      }
      text += character;
      if (character === "{" || character === "[") depth += 1;
      else if (character === "}" || character === "]") depth -= 1;
      if (character === "{" || character === ",") expectsKey = depth === 1;
      else if (character === '"') {
        inString = true;
        key = expectsKey ? "" : undefined;
        expectsKey = false;
      }
    }
    return text;
  };
}
