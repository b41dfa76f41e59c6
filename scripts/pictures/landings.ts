import { renderCall } from "#render";
import { sampleOf } from "../../apps/session/src/screens/gallery/samples";
import { surroundOf } from "../../packages/export/src/look";
import { stripOf } from "../../packages/export/src/strips";
import { animatedSvg } from "../../packages/export/src/svg/animated";
import { TRANSITION_INTERVAL } from "../../packages/ui/src/render/motion/live";
import { fixedLook } from "../../packages/ui/src/render/theme/look";

const COLUMNS = 92;
const TITLE = "Each kind of tool lands in a way of its own";
const MARGIN = { text: " ", color: "#cdd6f4" } as const;
/** A tool for each landing. */
const TOOLS = "read grep list write edit bash webfetch task todowrite skill memory generic";
/** The frames from one landing to the next. */
const STAGGER = 7;

export function landingsPicture(): string {
  const calls = [
    ...TOOLS.split(" ").map((name) => sampleOf(name).calls.completed),
    sampleOf("bash").calls.error,
  ];
  const look = fixedLook({});
  const title = stripOf([MARGIN, { ...MARGIN, text: TITLE, bold: true }]);
  const frames = Array.from({ length: STAGGER * (calls.length + 2) }, (_, frame) => {
    const rows = calls.flatMap(({ tool, state }, line) => {
      const end = state.status === "completed" || state.status === "error" ? state.time?.end : 0;
      const now = (end ?? 0) + (frame - STAGGER * line) * TRANSITION_INTERVAL;
      return renderCall({ tool, state }, { width: COLUMNS - 2, open: false, now });
    });
    return [title, [], ...rows.map((row) => stripOf([MARGIN, ...row]))];
  });
  const timing = { interval: TRANSITION_INTERVAL, pause: 600 };
  return animatedSvg(frames, timing, surroundOf(look, COLUMNS, TITLE));
}
