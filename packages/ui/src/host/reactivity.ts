import { createComputed, createRoot, createSignal } from "solid-js";

const ADVICE =
  "toolglow is running on Solid's server build, where nothing ever updates. " +
  'Start Bun with --preload @opentui/solid/preload, or put preload = ["@opentui/solid/preload"] in bunfig.toml. ' +
  "Start Node with --conditions=browser.";

function followsSignals(): boolean {
  const [value, setValue] = createSignal(false);
  let seen = false;
  const dispose = createRoot((dispose) => {
    createComputed(() => {
      seen = value();
    });
    return dispose;
  });
  setValue(true);
  dispose();
  return seen;
}

const isReactive = followsSignals();
if (!isReactive) console.error(ADVICE);

/** Drawing on the server build gives one frame and then silence, so it is refused. */
export function assertReactive(): void {
  if (!isReactive) throw new Error(ADVICE);
}
