import type { FilmOrder, FilmResult } from "./film";

/** How long the visitor's code may run, in seconds. */
const TIME_LIMIT = 3;

/** Has a fresh worker draw a film. Once `signal` aborts, the worker is ended and no answer comes. */
export function orderFilm(order: FilmOrder, signal: AbortSignal): Promise<FilmResult> {
  const { promise, resolve } = Promise.withResolvers<FilmResult>();
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  let timer: ReturnType<typeof setTimeout> | undefined;
  function stop(): void {
    clearTimeout(timer);
    worker.terminate();
  }
  function answer(result: FilmResult): void {
    stop();
    resolve(result);
  }
  worker.addEventListener("message", ({ data }: MessageEvent<FilmResult | "started">) => {
    if (data !== "started") return answer(data);
    const error = `The code was stopped after ${TIME_LIMIT} seconds. Is there a loop that never ends?`;
    timer = setTimeout(() => answer({ error }), TIME_LIMIT * 1000);
  });
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    answer({ error: event.message || "The playground could not load its worker." });
  });
  signal.addEventListener("abort", stop);
  worker.postMessage(order);
  return promise;
}
