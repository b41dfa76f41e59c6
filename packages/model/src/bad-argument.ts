/** The caller asked for something that there is not, such as a turn past the last one. */
export class BadArgument extends Error {}
