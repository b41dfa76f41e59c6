import type { Screen } from "../host/open-screen";
import type { Session } from "../transcript/session";

/** How long quitting waits for the scrollback, in milliseconds. */
const LONGEST_WAIT = 1000;

/**
 * Closing erases the live part of an inline screen, so this has it written out first. It gives the transcript's
 * `onDone`, which calls the one that is given until the screen closes.
 */
export function writeBeforeClose(
  screen: Screen,
  session: () => Session,
  onDone?: () => void,
): () => void {
  let onWritten = onDone;
  screen.beforeClose = () =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, LONGEST_WAIT);
      onWritten = () => {
        clearTimeout(timer);
        resolve();
      };
      session().dispatch({ type: "end" });
    });
  return () => onWritten?.();
}
