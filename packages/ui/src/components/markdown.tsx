import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import { asText } from "../../../model/src/values";
import { markdownLines } from "../text/markdown";
import { useLook } from "../theme/look";
import { Lines } from "./lines";

/** Markdown with highlighted code. HTML in it stays text, and only http and https addresses become links. */
export function Markdown(props: { text: string | undefined }): JSX.Element {
  const look = useLook();
  const text = createMemo(() => asText(props.text));
  return <Lines lines={(width) => markdownLines(text(), width, look.glyphs)} />;
}
