import { asFields, asList, base64Size } from "#text";
// A model's files and sources stand in a session as calls that are not counted, so every output can draw them.
import type { Call } from "./call";
import type { FileEvent, SourceEvent, ToolEvent } from "./events";

/** No agent allows a colon in a tool's name, so these are never mistaken for a real one. */
const FILE_TOOL = "model:file";
const SOURCES_TOOL = "model:sources";

/** After this many, another list begins. */
const MOST_SOURCES = 200;
const DATA_ADDRESS = /^data:([^;,]*)[^,]*;base64,/;

function unpacked(file: FileEvent): FileEvent {
  const [opening, mime] = DATA_ADDRESS.exec(file.url ?? "") ?? [];
  if (opening === undefined) return file;
  return {
    ...file,
    mime: file.mime ?? mime,
    data: file.url?.slice(opening.length),
    url: undefined,
  };
}

/** The call for a file that is to stand at `index` among the entries. */
export function fileCall(event: FileEvent, index: number): ToolEvent {
  const { name, url, mime, data } = unpacked(event);
  const isPicture = data !== undefined && mime?.startsWith("image/");
  return {
    type: "tool",
    id: `${FILE_TOOL}:${index}`,
    tool: FILE_TOOL,
    status: "completed",
    input: { name, url, mime },
    metadata: {
      synthetic: true,
      bytes: data === undefined ? undefined : base64Size(data),
      images: isPicture ? [{ mime, data }] : undefined,
    },
  };
}

/** The call that lists a source. It is the `last` entry, where that is such a list, or else a new one at `index`. */
export function sourcesCall(
  { url, title }: SourceEvent,
  last: Call | undefined,
  index: number,
): ToolEvent {
  const before = last?.tool === SOURCES_TOOL ? asList(last.state.input.sources) : [];
  const goesOn = last !== undefined && before.length > 0 && before.length < MOST_SOURCES;
  const sources = goesOn ? before : [];
  const isListed = sources
    .map(asFields)
    .some((source) => source.url === url && (url !== undefined || source.title === title));
  return {
    type: "tool",
    id: goesOn ? last.id : `${SOURCES_TOOL}:${index}`,
    tool: SOURCES_TOOL,
    status: "completed",
    input: { sources: isListed ? sources : [...sources, { url, title }] },
    metadata: { synthetic: true },
  };
}

/** Whether this call stands for a model's file or sources. */
export const isAttachment = ({ tool }: Call): boolean =>
  tool === FILE_TOOL || tool === SOURCES_TOOL;
