import type { Call } from "#model";
import type { Block } from "../blocks/types";
import { fromAnimation } from "../registry/lookup";
import type { Row } from "../text/row";
import { bodyOf, contextOf, toolBlocks } from "./body";
import { type Description, describeCall } from "./describe";
import { factsOf } from "./facts";
import { type CallLayout, captureCall } from "./rows";

/** All of a call, for output that lays blocks out by itself. */
export type WholeCall = {
  description: Description;
  blocks: readonly Block[];
  /** What a Solid renderer has drawn, before the blocks. */
  drawn?: readonly Row[];
  startsOpen: boolean;
};

/** A call as if it were opened, with what its Solid renderer draws. */
export async function wholeCall(call: Call, layout: CallLayout): Promise<WholeCall> {
  const { folder, registry } = layout;
  const facts = factsOf(call);
  const captured = await captureCall(facts, { ...layout, open: true, isBare: true });
  const drawn = captured?.fault === undefined ? captured?.rows : undefined;
  return fromAnimation(call, registry, (animation, fault = captured?.fault) => {
    const description = describeCall(animation, facts, folder);
    const opened = { open: true, folder, shownSummary: description.summary };
    const { state, evidence } = bodyOf(animation, facts, description, opened);
    // A list that a later one has replaced shows only what it changed.
    const context = contextOf(facts, !facts.superseded);
    const own = state && !drawn ? toolBlocks(animation, state, context) : [];
    const note: Block[] =
      fault === undefined ? [] : [{ type: "output", text: `Its renderer ${fault}` }];
    const untouched = bodyOf(animation, facts, description, { folder, shownSummary: "" });
    const startsOpen = evidence.length > 0 || (drawn ?? untouched.state) !== undefined;
    return { description, blocks: [...own, ...evidence, ...note], drawn, startsOpen };
  });
}
