import type { Call, Entry, FailureGroup, FileChange, Message, Notice, Outcome, Turn } from "#model";
import { formatCount, formatDuration, groupFailures, netChanges, turnOf } from "#model";
import type { Block } from "#render";
import { rendererDiffs } from "#render";
import type { Description, Item, WholeCall } from "#render/internal";
import {
  descriptionOf,
  diffTextOf,
  levelsOf,
  outlineOf,
  turnFacts,
  wholeCall,
} from "#render/internal";
import { asText, groupBy, oneLine } from "#text";
import type { ExportSetting } from "./look";
import type { LoadedSession } from "./source";
import { KEPT_TEXT } from "./source";
import { layoutOf } from "./strips";

/** A call, for a page or for Markdown: all of it, as blocks. */
export type DocumentCall = WholeCall & {
  call: Call;
  /** How many calls it stands under. */
  depth: number;
};

export type DocumentPart = DocumentCall | Message | Notice;

/** How many characters the bodies of one document hold in all. */
const MOST_TEXT = 200_000_000;

/** A call's outcome in words. */
export const outcomeWords = (outcome: Outcome): string =>
  outcome === "warning" ? "completed with a warning" : outcome;

/** The agent, the model, the start and the length, as far as they are known. */
export function sessionFacts({ state, turn }: LoadedSession): string[] {
  const { time } = turn ?? state;
  const start = new Date(time?.start ?? Number.NaN);
  const facts = [
    state.agent,
    state.model,
    state.cwd,
    start.getUTCFullYear() > 2000 &&
      start.getUTCFullYear() < 9999 &&
      `${start.toISOString().slice(0, 16).replace("T", " ")} UTC`,
    time && time.end > time.start && formatDuration(time.end - time.start),
    turn && `turn ${turn.number} of ${state.turns.length}`,
  ];
  return facts.flatMap((fact) => (fact ? oneLine(fact) : []));
}

/** Walks a session for a document, turn by turn, and keeps it within its limits. */
export class DocumentWalk {
  readonly turns: readonly Turn[];
  readonly failures: readonly FailureGroup[];
  readonly changes: readonly FileChange[];
  readonly #items: Map<Turn | undefined, Item[]>;
  #room = MOST_TEXT;
  #leftOut = 0;
  #done = 0;

  constructor(
    readonly session: LoadedSession,
    private readonly setting: ExportSetting,
  ) {
    const { state, turn } = session;
    this.turns = turn ? [turn] : state.turns;
    this.failures = groupFailures(state, turn);
    this.changes = netChanges(state, {
      turn: turn?.number,
      diffOf: rendererDiffs(setting.registry),
    });
    const items = outlineOf(state.entries, { listsAll: true });
    this.#items = groupBy(items, ({ top }) => turnOf(state, state.entries[top] as Entry));
  }

  describe(call: Call): Description {
    return descriptionOf(call, this.session.state.cwd, this.setting.registry);
  }

  factsOf(turn: Turn): string[] {
    return turnFacts(this.session.state, turn, this.setting.registry).map(({ text }) => text);
  }

  async partsOf(turn: Turn): Promise<DocumentPart[]> {
    const { state } = this.session;
    const { onProgress } = this.setting;
    const parts: DocumentPart[] = [];
    for (const { entry, trail } of this.#items.get(turn) ?? []) {
      onProgress?.(++this.#done / state.entries.length);
      if (entry.kind !== "call") {
        parts.push({ ...entry, text: this.#bounded(entry.text) });
        continue;
      }
      const whole = await wholeCall(entry, layoutOf(state, this.setting));
      const blocks = whole.blocks.map((block) => this.#boundedBlock(block));
      parts.push({ ...whole, call: entry, blocks, depth: levelsOf(trail).length });
    }
    return parts;
  }

  /** What the whole document leaves out. Ask once every turn has been walked. */
  omissions(): string[] {
    const { omissions } = this.session;
    if (this.#leftOut > 0)
      omissions.push(
        `Left out: ${formatCount(this.#leftOut, "character")} past the limits of an export, where it is marked.`,
      );
    this.#leftOut = 0;
    return omissions;
  }

  #boundedBlock(block: Block): Block {
    if (block.type === "diff") return { ...block, diff: this.#bounded(diffTextOf(block)) };
    if (block.type === "image") return this.#boundedImage(block);
    return "text" in block ? { ...block, text: this.#bounded(asText(block.text)) } : block;
  }

  /** Past the room of the whole, a picture is only named. */
  #boundedImage(image: Extract<Block, { type: "image" }>): Block {
    const { length } = asText(image.data);
    this.#room -= length;
    if (this.#room > 0) return image;
    this.#leftOut += length;
    return { type: "output", text: `[A picture left out of this export] ${asText(image.alt)}` };
  }

  #bounded(text: string): string {
    // Past the room of the whole, each text keeps enough to show how it began and ended.
    const kept = this.#room > 0 ? KEPT_TEXT : 1000;
    const excess = text.length - 2 * kept;
    this.#room -= Math.min(text.length, 2 * kept);
    if (excess <= 100) return text;
    this.#leftOut += excess;
    return `${text.slice(0, kept)}\n[${formatCount(excess, "character")} left out of this export]\n${text.slice(-kept)}`;
  }
}
