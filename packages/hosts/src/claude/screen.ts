import type { RenderOptions } from "#render";
import type { Environment, LookOptions } from "#render/internal";
import { layOutCall, terminalLook } from "#render/internal";
import type { Element, Elements, ToolRow } from "./api";
import { LiveCalls } from "./calls";
import type { MovingCall } from "./tree";
import { claudeElement } from "./tree";

/** Claude Code drops a tree of over 100,000 characters in silence. The rest is room for the spans of a moving call. */
const LARGEST_TREE = 80_000;

export type RowDrawing = {
  elements: Elements;
  options: RenderOptions;
  /** Makes the Client element of a call. Claude Code wants to find that in the source of the hooks. */
  client(key: string, props: MovingCall): Element;
};

/** The same rows twice: with a Client for each call that moves, and at rest. */
export type Trees = { moving: Element; still: Element };

/** The look under Claude Code's `theme` setting. A mod is not told what `auto` came to. */
export function claudeLook(theme: unknown, environment: Environment): LookOptions {
  const isLight = theme === "auto" ? undefined : /light/.test(String(theme));
  return terminalLook(environment, isLight);
}

const fits = (value: unknown): boolean => JSON.stringify(value).length <= LARGEST_TREE;

/** Claude Code takes no `undefined` among a Client's props. */
const asJson = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

/** What the mod knows and draws in one Claude Code. */
export class ClaudeScreen {
  readonly calls = new LiveCalls();
  /** The calls that were last drawn by Claude Code itself, so that their results are its to draw too. */
  readonly #leftToHost = new Set<string>();
  /** The calls whose Client has failed. */
  readonly #faulty = new Set<string>();

  isLeftToHost(id: string): boolean {
    return this.#leftToHost.has(id);
  }

  noteFault(id: string): void {
    this.#faulty.add(id);
  }

  /** Notes who draws a call. True where that has changed. */
  noteDrawer(id: string, drawer: "host" | "toolglow"): boolean {
    const wasLeft = this.#leftToHost.delete(id);
    if (drawer === "host") this.#leftToHost.add(id);
    return wasLeft !== (drawer === "host");
  }

  /** The trees for these rows. Throws where Claude Code has to draw them itself. */
  draw(rows: readonly ToolRow[], { elements, options, client }: RowDrawing): Trees {
    const now = Date.now();
    const column = (children: Element[]): Element =>
      elements.Box({ flexDirection: "column", marginTop: 1, children });
    const calls = rows.map((row) => ({ id: row.tool_use_id, call: this.calls.read(row, now) }));
    if (calls.some(({ id }) => this.#faulty.has(id))) throw new Error("A Client has failed.");

    const still: Element[] = [];
    const moving: Element[] = [];
    let heightAbove = 0;
    for (const { id, call } of calls) {
      const laidOut = layOutCall(call, options);
      const frame = laidOut.frame(now);
      const needsGap = heightAbove > 1 || (heightAbove === 1 && frame.rows.length > 1);
      heightAbove = frame.rows.length;
      const gap = needsGap ? [elements.Box({ height: 1 })] : [];
      const isAtRest = frame.next === undefined;
      const element = claudeElement(elements, isAtRest ? frame.rows : laidOut.frame().rows);
      still.push(...gap, element);
      moving.push(...gap, isAtRest ? element : client(id, asJson({ call, options })));
    }
    if (!fits(still)) throw new Error("The rows are too many for one tree.");
    return { moving: column(fits(moving) ? moving : still), still: column(still) };
  }
}
