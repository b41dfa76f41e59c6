/** How long an agent gets to leave once its input closes, and again after SIGTERM. */
export const GRACE_MILLISECONDS = 700;

/** Waits for a promise, but no longer than the time given. */
export async function within<Value>(
  milliseconds: number,
  promise: Promise<Value>,
): Promise<Value | undefined> {
  const timeout = Promise.withResolvers<undefined>();
  const timer = setTimeout(timeout.resolve, milliseconds);
  return Promise.race([promise, timeout.promise]).finally(() => clearTimeout(timer));
}
