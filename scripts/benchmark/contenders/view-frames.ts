import { createView } from "#render";
import { finishedEvents, sampleCall, startEvent } from "../calls";
import { CLOCK_INTERVAL, COLUMNS, ROWS } from "../scene";
import { quantile } from "../statistics";

const RUNNING = 5;
const WARM_UP_FRAMES = 1500;
const FRAMES = 1500;

const finished = Number(process.argv[2]);
const view = createView();
let now = Date.now();
for (let index = 0; index < finished; index++)
  for (const event of finishedEvents(sampleCall(index), now)) view.dispatch(event);
for (let index = finished; index < finished + RUNNING; index++)
  view.dispatch(startEvent(sampleCall(index), now));

/** Each frame has an event to take in, so that none is merely handed out again. */
function timeFrame(): number {
  now += CLOCK_INTERVAL;
  const start = performance.now();
  view.dispatch({ type: "progress", id: sampleCall(finished).id, done: now % 97, total: 100 });
  const rows = view.rows({ width: COLUMNS, height: ROWS, now });
  const time = performance.now() - start;
  if (rows.length < ROWS) throw new Error("The view did not fill the screen.");
  return time * 1000;
}

const first = timeFrame();
Bun.gc(true);
const times = Array.from({ length: WARM_UP_FRAMES + FRAMES }, timeFrame).slice(WARM_UP_FRAMES);
console.log(JSON.stringify({ frame: quantile(times, 0.5), first: first / 1000 }));
