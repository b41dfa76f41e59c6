/** How long a test waits for another process, in milliseconds. A lower `TEST_PATIENCE` makes failures quicker. */
export const PATIENCE = Number(process.env.TEST_PATIENCE ?? 45_000);
