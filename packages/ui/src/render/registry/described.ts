// Which of a renderer's parts are data, and which are an author's own components.
import type { ToolAnimation, ToolRenderer } from "./types";

/** The description that a definition's `render` or `body` stands for. An author's own component has none. */
export const standsFor = (part: unknown): ToolAnimation | undefined =>
  (part as { animation?: ToolAnimation } | undefined)?.animation;

/** Whether an author's own `render` draws the call. */
export const isHandWritten = ({ render }: ToolRenderer): boolean => !standsFor(render);

/** Whether an author's own `body` stands under the header. */
export const hasOwnBody = ({ body }: ToolAnimation): boolean =>
  body !== undefined && !standsFor(body);

/** A renderer's description. After a spread, it is that of the member which the author set. */
export function animationOf({
  render,
  animation,
  defined,
}: ToolRenderer): ToolAnimation | undefined {
  const drawn = standsFor(render);
  return drawn === defined ? (animation ?? drawn) : (drawn ?? animation);
}
