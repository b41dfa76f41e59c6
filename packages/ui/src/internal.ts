// What the command and `runAgent` need beyond the kit. None of it is promised to anyone else.
import "./index";

export { Foot } from "./agent/foot";
export { createAttention, ring } from "./host/attention";
export { copyText } from "./host/clipboard";
export { lendTerminal } from "./host/job-control";
export { drawOffscreen } from "./host/offscreen";
export { Backdrop, openScreen, type Screen, type ScreenOptions } from "./host/open-screen";
export { HeldPrints, type Print } from "./host/prints";
export { assertReactive } from "./host/reactivity";
export type { MessageBox } from "./input/answer-line";
export { createScroll, onWheel, scrollHandlers } from "./input/scrolling";
export { useKeys } from "./input/use-keys";
export { createTime, NowContext, SlownessContext, useNow } from "./motion/clock";
export { bodyRows } from "./render/blocks/rows";
export { headerRow } from "./render/call/header";
export { checkThinking } from "./render/motion/thinking";
export { descriptionOf } from "./render/registry/lookup";
export { BUILT_IN_TOOLS } from "./render/registry/registry";
export { dotted, spreadRow } from "./render/session/title";
export { drawableSpinner, removeSpinner } from "./render/spinners/catalogue";
export { OWN_PRESETS } from "./render/spinners/presets";
export { cutRow, listRow, muted } from "./render/text/row";
export { cutEnd, cutMiddle, padEnd, textWidth } from "./render/text/width";
export { wrapWords } from "./render/text/wrap";
export { GLYPHS, type GlyphSet, type Glyphs, iconsFor } from "./render/theme/glyphs";
export { fixedLook } from "./render/theme/look";
export { paletteFor } from "./render/theme/palette";
export { FLAVOURS, type Flavour, ROLES } from "./render/theme/roles";
export {
  detectColorDepth,
  detectGlyphs,
  MOTION_SETTINGS,
  type MotionSetting,
  resolveGlyphs,
} from "./render/theme/settings";
export type { ShowingProps } from "./render/view/settings";
export { Rows } from "./rows/rows";
export { createHeight, createWidth } from "./rows/width";
export { type Hint, HintBar, TitleBar } from "./screen/bars";
export { writeBeforeClose } from "./screen/inline-end";
export { SessionScreen } from "./screen/session-screen";
export { TextBox } from "./screen/text-box";
export { drawnBy, statesOf } from "./testing/example";
export { START } from "./testing/states";
export { useLook } from "./theme/use-look";
export { createFact } from "./transcript/overview";
