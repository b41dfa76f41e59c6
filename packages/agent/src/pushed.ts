import { Readable } from "node:stream";

/** All that `work` pushes, however slowly it is read. What `work` throws is thrown after the last of it. */
export async function* pushedBy<Item extends object>(
  work: (push: (item: Item) => void) => Promise<unknown>,
): AsyncGenerator<Item> {
  const queue = new Readable({ objectMode: true, read() {} });
  const end = (): void => void queue.push(null);
  const working = work((item) => void queue.push(item));
  working.then(end, end);
  yield* queue;
  await working;
}
