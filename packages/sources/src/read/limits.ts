/** The longest record or line, in UTF-16 code units. No encoding has fewer bytes than that, so 64 MB always fits. */
export const MAX_RECORD_LENGTH = 64 * 1024 * 1024;

/** How deep objects and lists may nest. The record itself is level 1. */
export const MAX_NESTING = 200;

/** How many lines may come before the record that shows the format. */
export const MAX_PREAMBLE_LINES = 100_000;

/** How much input may come before it: room for records that are skipped for their size. */
export const MAX_PREAMBLE_LENGTH = 4 * MAX_RECORD_LENGTH;

export const TOO_LONG = "longer than the limit of 64 MB";
export const TOO_DEEP = `nested deeper than the limit of ${MAX_NESTING} levels`;
