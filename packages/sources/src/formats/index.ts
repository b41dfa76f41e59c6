import type { SourceFormat } from "../adapter";
import { claudeSession } from "./claude/session";
import { claudeStream } from "./claude/stream";
import { toolglow } from "./toolglow";

const formats = [claudeSession, claudeStream, toolglow] as const;

export type FormatName = (typeof formats)[number]["name"];

/** Every format that can be detected or named with `--format`. */
export const FORMATS: readonly SourceFormat<FormatName>[] = formats;
