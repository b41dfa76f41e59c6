import type { SourceFormat } from "../adapter";
import { toolglow } from "./toolglow";

const formats = [toolglow] as const;

export type FormatName = (typeof formats)[number]["name"];

/** Every format that can be detected or named with `--format`. */
export const FORMATS: readonly SourceFormat<FormatName>[] = formats;
