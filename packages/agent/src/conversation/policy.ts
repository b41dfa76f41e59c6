import type { Approval, Call, Fields, PermissionOption } from "#model";
import { DEFAULT_OPTIONS, metadataOf, rejectionAmong } from "#model/internal";
import { asText, oneOf } from "#text";
import { AllowedTools } from "./allowed";
import { causesOf } from "./causes";

const VERDICTS = ["allow", "reject", "ask"] as const;

type Verdict = (typeof VERDICTS)[number] | undefined;

export type PolicyOptions = {
  /**
   * Decides a request before the user sees it. `"ask"` asks every time, and `undefined` asks as usual. `name` is the
   * agent's own name for the tool, where that differs.
   */
  approve?(request: { tool: string; name?: string; input: Fields }): Verdict | Promise<Verdict>;
  /** A file that keeps the user's "always" answers between runs. */
  allowed?: string;
};

/** What to do with a request. */
export type Ruling = {
  options: PermissionOption[];
  /** Set where the user need not be asked: by the author's policy, or by an earlier "always". */
  decided?: { option: string; by: "policy" | "always" };
  /** Hears which option the user picked. */
  onPicked?(option: string): void;
};

/** The name that an "always" is kept under. Many tools can share a renderer, so it is the agent's own. */
function ownName(call: Call): string | undefined {
  if (call.name === "request" || call.name === "tool" || call.name === "") return undefined;
  if (call.name !== "mcp") return call.name;
  const { server, tool } = metadataOf(call);
  return tool === undefined ? undefined : `${asText(server)}/${asText(tool)}`;
}

/** The author's rules and the user's standing answers. */
export class Policy {
  readonly allowed: AllowedTools;

  constructor(
    private readonly options: PolicyOptions,
    private readonly warn: (text: string) => void,
  ) {
    this.allowed = new AllowedTools(options.allowed, warn);
  }

  /** What the author says of a call. It is no promise where there is no policy, so that the request shows at once. */
  consult(call: Call): Promise<Verdict> | undefined {
    return this.options.approve && this.#consult(call);
  }

  rule(call: Call, request: Approval, verdict: Verdict): Ruling {
    const options = request.options?.length ? [...request.options] : [...DEFAULT_OPTIONS];
    const once = options.find(({ kind }) => kind === "allow_once");
    if (verdict === "ask")
      return { options: options.filter(({ kind }) => !kind.endsWith("always")) };
    if (verdict === "reject")
      return { options, decided: { option: rejectionAmong(options), by: "policy" } };
    if (verdict === "allow" && once) return { options, decided: { option: once.id, by: "policy" } };

    // What an agent's own options cover is for that agent to remember.
    const tool = request.options?.length ? undefined : ownName(call);
    const isKept = this.allowed.file !== undefined;
    if (tool === undefined || !once || !(isKept || request.always)) return { options };
    if (this.allowed.has(tool)) return { options, decided: { option: once.id, by: "always" } };
    const always: PermissionOption = {
      id: "always",
      label: "Always allow",
      kind: "allow_always",
      detail: `every ${tool} call, ${isKept ? "in later runs too" : "until you quit"}`,
    };
    return {
      options: options.toSpliced(1, 0, always),
      onPicked: (option) => {
        if (option === always.id) this.allowed.add(tool);
      },
    };
  }

  async #consult({ tool, name, state }: Call): Promise<Verdict> {
    try {
      const named = name === tool ? { tool } : { tool, name };
      const verdict = await this.options.approve?.({ ...named, input: state.input });
      if (verdict === undefined || oneOf(VERDICTS, verdict)) return verdict;
      throw new Error(`it gave ${asText(verdict)}, not "allow", "reject", "ask" or undefined`);
    } catch (error) {
      this.warn(`The policy failed, so you are asked: ${causesOf(error)}`);
      return "ask";
    }
  }
}
