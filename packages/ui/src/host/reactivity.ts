import { createComputed, createRoot, createSignal } from "solid-js";

const START = process.versions.bun
  ? "start Bun with --preload toolglow/register, or with --preload @opentui/solid/preload"
  : "start Node with --import toolglow/register";

const ADVICE =
  "toolglow is running on Solid's server build, where nothing ever updates.\n" +
  `For components, ${START}. A renderer with no JSX needs only to import "toolglow/render" in place of "toolglow".`;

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
