/** A failure with a known cause. The command prints its message on stderr, with no stack, and exits with `status`. */
export class Failure extends Error {
  constructor(
    message: string,
    /** 1 for unreadable input or a failed agent, 2 for wrong usage. */
    readonly status: 1 | 2 = 1,
  ) {
    super(message);
    // Where an author's program does not catch it, the sentence is not pushed off the screen by our own frames.
    this.stack = `Error: ${message}`;
  }
}
