// Text and JSON as they arrive from outside: read loosely, and made safe to show.

export {
  boundCharacters,
  cleanText,
  escapePattern,
  INVISIBLE,
  oneLine,
  revealText,
  SEQUENCE,
  safeLink,
} from "./controls";
export { partialInput } from "./partial-input";
export {
  asFields,
  asId,
  asInput,
  asList,
  asNumber,
  asString,
  asText,
  base64Size,
  type Fields,
  groupBy,
  isFields,
  oneOf,
  parseJson,
  plainJson,
} from "./values";
