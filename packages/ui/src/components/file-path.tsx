import type { JSX } from "@opentui/solid";
import { createMemo, useContext } from "solid-js";
import { asText, oneLine } from "#text";
import { relativeTo } from "../render/text/paths";
import { cutMiddle } from "../render/text/width";
import type { Color } from "../render/theme/palette";
import { useLook } from "../theme/use-look";
import { FolderContext } from "./blocks";

export type FilePathProps = {
  path: string | undefined;
  /** The most cells it may take. Default: 60. */
  width?: number;
  /** Of the file's name. Default: the theme's text colour. */
  color?: Color;
};

/** A span: a path with muted folders. A long one is cut in the middle and keeps the file's name. */
export function FilePath(props: FilePathProps): JSX.Element {
  const look = useLook();
  const folder = useContext(FolderContext);
  const parts = createMemo(() => {
    const path = cutMiddle(
      relativeTo(oneLine(asText(props.path)), folder()),
      props.width ?? 60,
      look.glyphs.ellipsis,
    );
    const name = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
    return { folders: path.slice(0, name), name: path.slice(name) };
  });
  return (
    <span style={{ fg: look.colors.ink(props.color ?? "text") }}>
      <span style={{ fg: look.colors.theme.textMuted }}>{parts().folders}</span>
      {parts().name}
    </span>
  );
}
