import type { Step } from "../model/replies";
import { CLAUDE_CHILDREN, CLAUDE_SCENES } from "./claude";
import { CODEX_CHILDREN, CODEX_SCENES } from "./codex";
import { CONVERSATION_SCRIPTS } from "./conversations";
import { EDIT_SCRIPTS } from "./edits";
import { GEMINI_SCENES } from "./gemini";
import { OPENCODE_SCENES } from "./opencode";
import { REFUSALS, type Scene } from "./scene";
import { SCREEN_SCRIPTS } from "./screens";

export { INTERRUPT_FILE } from "./scene";

export const SCENES: Record<string, Scene> = {
  ...CODEX_SCENES,
  ...CLAUDE_SCENES,
  ...GEMINI_SCENES,
  ...OPENCODE_SCENES,
};

/** What the model plays, by the name that follows `SCENE:` in a prompt. */
export const SCRIPTS: Record<string, readonly Step[]> = {
  ...Object.fromEntries(Object.entries(SCENES).map(([name, { steps }]) => [name, steps])),
  ...CODEX_CHILDREN,
  ...CLAUDE_CHILDREN,
  ...CONVERSATION_SCRIPTS,
  ...EDIT_SCRIPTS,
  ...SCREEN_SCRIPTS,
  refused: REFUSALS,
};
