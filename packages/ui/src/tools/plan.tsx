import { defineToolAnimation, Markdown } from "../kit";
import { asText, countLines, fitsHeader, formatCount } from "./support";

export type PlanShape = { input: { plan: string }; metadata: object };

/** The plan without a first heading that the header already shows. */
const untitled = (plan: string): string =>
  plan.replace(/^\s*#+ (.*)\n*/, (all, title) => (fitsHeader(title) ? "" : all));

export const PlanTool = defineToolAnimation<PlanShape>({
  name: "plan",
  color: "lavender",
  icons: { nerd: ["\uf14e", "\uf0cb"], unicode: ["△", "▷"], ascii: ["^", "A"] },
  motion: "shimmer",
  subject: ({ plan }) => /[^\s#].*/.exec(asText(plan))?.[0],
  summary: ({ input }) => (input.plan ? formatCount(countLines(asText(input.plan)), "line") : ""),
  open: (state) => state.status === "running" && Boolean(state.input.plan),
  body: (props) => <Markdown text={untitled(asText(props.input.plan)) || props.output} />,
});
