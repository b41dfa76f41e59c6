import type { ThinkingMotion } from "../render/motion/thinking";
import { checkThinking, thinkingRow } from "../render/motion/thinking";
import { Rows } from "../rows/rows";
import { useLook } from "../theme/use-look";
import type { CallFrame } from "./frame";
import { createStage, type StageOptions } from "./stage";

export type ThinkingOptions = StageOptions & {
  /** What you give `runAgent`. Default: the kit's strand. */
  thinking?: ThinkingMotion;
  /** Milliseconds since the thinking began. Default: 0. */
  at?: number;
};

/** One frame of the model's thinking, as the status line shows it. */
export async function renderThinking(options: ThinkingOptions = {}): Promise<CallFrame> {
  const { thinking, at = 0 } = options;
  checkThinking(thinking);
  await using stage = await createStage(options);
  const first = await stage.show(() => {
    const look = useLook();
    return <Rows rows={() => [thinkingRow("Thinking", thinking, look, undefined)]} />;
  });
  return at > 0 ? await stage.advance(at) : first;
}
