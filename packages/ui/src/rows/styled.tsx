import {
  BoxRenderable,
  type CliRenderer,
  type OptimizedBuffer,
  type TextOptions,
  TextRenderable,
} from "@opentui/core";
import { type JSX, useRenderer } from "@opentui/solid";
import { createRenderEffect } from "solid-js";
import type { Row } from "../render/text/row";
import { type ScreenLook, useLook } from "../theme/use-look";
import { toStyledText } from "./chunks";
import { paintDisputed, setDisputedAside } from "./disputed";

/**
 * Rows as one of the engine's texts, which takes no room. Every call has one, so it is made without Solid, for which
 * each branch that shows nothing is a node too.
 */
export class RowsText extends TextRenderable {
  /** What it shows. */
  rows: readonly Row[] = [];
  #glyphs?: BoxRenderable;

  constructor(
    private readonly renderer: CliRenderer,
    options?: TextOptions,
  ) {
    super(renderer, { position: "absolute", wrapMode: "none", ...options });
  }

  /** Reactive in the look. */
  show(given: readonly Row[], look: ScreenLook): void {
    const { rows, glyphs } = setDisputedAside(given, this.renderer);
    this.rows = given;
    this.content = toStyledText(rows, look);
    this.#glyphs?.destroy();
    this.#glyphs = undefined;
    if (glyphs.length === 0) return;
    const renderAfter = (buffer: OptimizedBuffer): void =>
      paintDisputed(buffer, glyphs, this.x, this.y, look);
    const place = { position: "absolute", top: this.top, width: 1, height: rows.length } as const;
    this.#glyphs = new BoxRenderable(this.renderer, { ...place, renderAfter });
    this.parent?.add(this.#glyphs);
  }

  override destroy(): void {
    this.#glyphs?.destroy();
    super.destroy();
  }
}

/** Rows at the top left of their parent. It takes no room. */
export function Styled(props: { rows: readonly Row[]; selectable?: boolean }): JSX.Element {
  const look = useLook();
  const text = new RowsText(useRenderer(), { selectable: props.selectable });
  createRenderEffect(() => text.show(props.rows, look));
  return text as unknown as JSX.Element;
}
