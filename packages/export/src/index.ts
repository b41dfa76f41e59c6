export { type ExportOptions, exportSession } from "./export-session";
export type { Export, ExportSource, Secret } from "./source";
