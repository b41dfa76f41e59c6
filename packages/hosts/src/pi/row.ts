import type { Call } from "#model";
import { toAnsi } from "#render";
import { layOutCall, terminalLook } from "#render/internal";
import { requestFrame } from "../clock";
import type { PiTheme, RenderContext, ToolResult } from "./api";
import type { SeenCall } from "./call";
import { callOf } from "./call";

/** Cuts a line as pi measures it. A line that pi finds too wide ends the program. */
export type Cut = (line: string, width: number, ellipsis: string) => string;

/** One call's rows in pi, from its first sight on. */
export class CallRow {
  /** True once our code has thrown, and from the start in an export to HTML. */
  isLeftToPi: boolean;
  readonly #sighting: SeenCall;
  #isLight = false;
  #call?: Call;
  /** pi asks every row of the history for its lines in every frame. */
  #drawn?: { width: number; lines: string[] };
  #cancelFrame?: () => void;

  constructor(
    first: SeenCall,
    private readonly cut: Cut,
  ) {
    this.#sighting = first;
    // On the screen a call is always first drawn before it starts.
    this.isLeftToPi = first.context.executionStarted;
  }

  /** Takes what pi knows of the call at present. */
  update(context: RenderContext, theme: PiTheme, result = this.#sighting.result): void {
    const sighting = this.#sighting;
    if (this.#isNews(context, result)) this.#call = undefined;
    sighting.context = context;
    sighting.result = result;
    if (context.executionStarted) {
      sighting.startedAt ??= Date.now();
      if (!context.isPartial) sighting.endedAt ??= Date.now();
    }
    this.#isLight = theme.appearance === "light";
    this.#drawn = undefined;
  }

  /** Never throws, as that would end pi. */
  lines(width: number): string[] {
    try {
      if (this.#drawn?.width !== width) this.#drawn = { width, lines: this.#draw(width) };
      return this.#drawn.lines;
    } catch {
      this.isLeftToPi = true;
      this.#drawn = { width, lines: [] };
      this.#redrawAt(Date.now());
      return [];
    }
  }

  #isNews(context: RenderContext, result: ToolResult | undefined): boolean {
    const before = this.#sighting;
    const fields = ["args", "executionStarted", "isPartial", "isError"] as const;
    if (fields.some((field) => context[field] !== before.context[field])) return true;
    return result?.content !== before.result?.content;
  }

  #draw(width: number): string[] {
    const { cwd, expanded, outputPad = 0 } = this.#sighting.context;
    this.#call ??= callOf(this.#sighting);
    const laidOut = layOutCall(this.#call, {
      ...terminalLook(process.env, this.#isLight),
      width: Math.max(1, width - 2 * outputPad),
      cwd,
      open: expanded || undefined,
    });
    const { rows, next } = laidOut.frame(Date.now());
    this.#redrawAt(next);
    const margin = " ".repeat(outputPad);
    return rows.map((row) => this.cut(margin + toAnsi([row]), width, ""));
  }

  #redrawAt(time: number | undefined): void {
    this.#cancelFrame?.();
    this.#cancelFrame = requestFrame(time, () => this.#sighting.context.invalidate());
  }
}
