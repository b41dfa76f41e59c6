import type { JSX } from "@opentui/solid";
import type { Screen } from "../host/open-screen";
import { InlineTranscript, type InlineTranscriptProps } from "../transcript/inline";

/** How long quitting waits for the scrollback, in milliseconds. */
const LONGEST_WAIT = 1000;

/** An inline transcript whose live part, which closing would erase, is written out first. */
export function InlineScreen(props: InlineTranscriptProps & { screen: Screen }): JSX.Element {
  let onWritten = (): void => props.onDone?.();
  props.screen.beforeClose = () =>
    new Promise((resolve) => {
      onWritten = resolve;
      setTimeout(resolve, LONGEST_WAIT);
      props.session.dispatch({ type: "end" });
    });
  return <InlineTranscript {...props} onDone={() => onWritten()} />;
}
