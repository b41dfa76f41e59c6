import { resolveRenderLib } from "@opentui/core";
import { assertReactive } from "#ui/internal";

/** Throws where Solid would never update, or where OpenTUI's native library cannot be called. */
export function assertDrawable(): void {
  assertReactive();
  resolveRenderLib();
}
