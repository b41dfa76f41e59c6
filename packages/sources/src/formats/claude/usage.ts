import type { Fields } from "#model";
import { asFields, asNumber } from "#text";
import type { Emit } from "../shared";
import { asRecords, sum } from "../shared";

type Tokens = { input: number; output: number; cached: number };
type Spending = Tokens & { cost: number };

const NOTHING: Spending = { input: 0, output: 0, cached: 0, cost: 0 };

/** Turns the token counts of Claude Code's messages and runs into `usage` events. */
export class ClaudeUsage {
  #messages = new Map<string, Tokens>();
  #earlierRuns = NOTHING;
  #run = NOTHING;
  #session: unknown;

  constructor(private readonly emit: Emit) {}

  /** Each record of a reply repeats its usage so far, so only the growth is added. */
  message(id: string | undefined, usage: Fields): void {
    const seen = (id === undefined ? undefined : this.#messages.get(id)) ?? NOTHING;
    const prompt = sum(
      usage.input_tokens,
      usage.cache_creation_input_tokens,
      usage.cache_read_input_tokens,
    );
    const input = Math.max(seen.input, prompt);
    const output = Math.max(seen.output, sum(usage.output_tokens));
    const cached = Math.max(seen.cached, sum(usage.cache_read_input_tokens));
    if (input === seen.input && output === seen.output) return;
    if (id !== undefined) this.#messages.set(id, { input, output, cached });
    this.emit({
      type: "usage",
      input: input - seen.input,
      output: output - seen.output,
      cached: cached - seen.cached,
    });
  }

  /** A `result` has the running totals of its process. They start afresh where another run shares the stream. */
  result(record: Fields): void {
    const cost = asNumber(record.total_cost_usd);
    if (!cost) return;
    if (record.session_id !== this.#session || cost < this.#run.cost)
      this.#earlierRuns = this.#total();
    this.#session = record.session_id;
    const models = asRecords(Object.values(asFields(record.modelUsage)));
    const tokens = (field: string): number =>
      models.reduce((total, model) => sum(total, model[field]), 0);
    const cached = tokens("cacheReadInputTokens");
    const input = tokens("inputTokens") + tokens("cacheCreationInputTokens") + cached;
    this.#run = { input, output: tokens("outputTokens"), cached, cost };
    const total = this.#total();
    this.emit({
      type: "usage",
      total: true,
      ...(models.length > 0 ? total : { cost: total.cost }),
    });
  }

  #total(): Spending {
    const add = (field: keyof Spending): number => this.#earlierRuns[field] + this.#run[field];
    return { input: add("input"), output: add("output"), cached: add("cached"), cost: add("cost") };
  }
}
