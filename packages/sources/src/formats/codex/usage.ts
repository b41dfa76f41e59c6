import type { Fields } from "#model";
import { sum } from "../shared";

export type Tokens = { input: number; output: number; cached: number };

export const NO_TOKENS: Tokens = { input: 0, output: 0, cached: 0 };

export const tokensOf = (usage: Fields): Tokens => ({
  input: sum(usage.input_tokens),
  output: sum(usage.output_tokens),
  cached: sum(usage.cached_input_tokens),
});

export const addTokens = (a: Tokens, b: Tokens, sign: 1 | -1 = 1): Tokens => ({
  input: a.input + sign * b.input,
  output: a.output + sign * b.output,
  cached: a.cached + sign * b.cached,
});
