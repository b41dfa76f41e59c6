// What the command and the agents need beyond the readers. None of it is promised to anyone else.
export type { SavedPlace, SourceFormat } from "./adapter";
export { FORMATS } from "./formats";
export { opencodeExport } from "./formats/opencode/export";
export { formatNamed } from "./from";
export type { ReadOptions } from "./read";
export type { Found } from "./read/found";
export { TOO_DEEP, TOO_LONG } from "./read/limits";
export { RecordReader } from "./read/record-reader";
export { Translator } from "./read/translator";
