import { Pacing } from "#model/internal";
import { type Feed, type FeedBatch, RESTART } from "../output/feed";

const SLOWEST = 0.125;
const FASTEST = 256;
/** Shorter waits are saved up, as a timer cannot keep them. */
const SHORTEST_WAIT = 4;

/** Plays events at their recorded pace, with a pause and a speed. */
export class Player {
  /** Called when the speed or the pause changes. */
  onChange?: () => void;
  #speed: number;
  #isPaused = false;
  /** The wait under way: how much of it is done as of `since`, and the recorded times at its two ends. */
  #wait = { length: 0, done: 0, since: 0, from: 0, to: 0 };
  #wake?: () => void;

  constructor(speed = 1) {
    this.#speed = speed;
  }

  get speed(): number {
    return this.#speed;
  }

  get isPaused(): boolean {
    return this.#isPaused;
  }

  /** The recorded time that the replay has reached. A shortened gap passes faster, so that timers stay true. */
  now = (): number => {
    const { length, from, to } = this.#wait;
    return length > 0 ? from + (to - from) * Math.min(1, this.#done() / length) : to;
  };

  togglePause(): void {
    this.#adjust(this.#speed, !this.#isPaused);
  }

  changeSpeed(factor: number): void {
    this.#adjust(Math.max(SLOWEST, Math.min(FASTEST, this.#speed * factor)), this.#isPaused);
  }

  async *play(batches: Feed, isExact = false): AsyncGenerator<FeedBatch> {
    const pacing = new Pacing(isExact);
    let owed = 0;
    for await (const batch of batches) {
      if (batch === RESTART) {
        yield batch;
        continue;
      }
      for (const { delay, event } of batch.flatMap((recorded) => pacing.steps(recorded))) {
        owed += delay;
        const from = this.#wait.to || (event.at ?? 0);
        const length = owed / this.#speed >= SHORTEST_WAIT ? owed : 0;
        owed -= length;
        this.#wait = { length, done: 0, since: performance.now(), from, to: event.at ?? from };
        while (this.#isPaused || this.#done() < length) await this.#sleep();
        yield [event];
      }
    }
  }

  #done(): number {
    return (
      this.#wait.done + (this.#isPaused ? 0 : (performance.now() - this.#wait.since) * this.#speed)
    );
  }

  #adjust(speed: number, isPaused: boolean): void {
    this.#wait = { ...this.#wait, done: this.#done(), since: performance.now() };
    this.#speed = speed;
    this.#isPaused = isPaused;
    this.#wake?.();
    this.onChange?.();
  }

  #sleep(): Promise<void> {
    return new Promise((resolve) => {
      // A negative delay would have the runtime print a warning over the screen.
      const left = Math.max(0, this.#wait.length - this.#done());
      const timer = this.#isPaused ? undefined : setTimeout(resolve, left / this.#speed);
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
