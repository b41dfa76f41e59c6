import { asText, countLines, formatCount } from "#model";
import { defineToolAnimation } from "../authoring";

export type PlanShape = { input: { plan: string }; metadata: object };

export const PlanTool = defineToolAnimation<PlanShape>({
  name: "plan",
  color: "lavender",
  icons: { nerd: ["\uf14e", "\uf0cb"], unicode: ["△", "▷"], ascii: ["^", "A"] },
  motion: "shimmer",
  subject: ({ plan }) => /[^\s#].*/.exec(asText(plan))?.[0],
  summary: ({ input }) => (input.plan ? formatCount(countLines(asText(input.plan)), "line") : ""),
  open: (state) => state.status === "running" && Boolean(state.input.plan),
  blocks({ input, output }) {
    const plan = asText(input.plan);
    const [heading = "", title] = /^\s*#+ (.*)\n*/.exec(plan) ?? [];
    return [
      title !== undefined && {
        type: "output",
        text: title,
        color: "accent",
        full: true,
        repeatsSubject: true,
      },
      { type: "markdown", text: plan.slice(heading.length) || output },
    ];
  },
});
