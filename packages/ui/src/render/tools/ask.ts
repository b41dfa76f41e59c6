import { asFields, asList, asText } from "#model";
import type { Block, CheckItem } from "../authoring";
import { defineToolAnimation } from "../authoring";

export type AskShape = {
  input: { questions: { question: string; options?: { label: string; description?: string }[] }[] };
  metadata: { answers?: string[] };
};

const questionsOf = (questions: unknown) =>
  asList(questions).map((item) => (typeof item === "string" ? { question: item } : asFields(item)));

const answersOf = (answers: unknown): string[] =>
  asList(answers).map((answer) =>
    Array.isArray(answer) ? answer.map((part) => asText(part)).join(", ") : asText(answer),
  );

/** The options with the chosen ones ticked. An answer in the user's own words is added to them. */
function choices(options: unknown, answer = ""): CheckItem[] {
  const items = asList(options).map((item): CheckItem => {
    const option = typeof item === "string" ? { label: item } : asFields(item);
    const label = asText(option.label);
    const isChosen = label !== "" && `, ${answer}, `.includes(`, ${label}, `);
    return {
      label,
      detail: asText(option.description),
      status: isChosen ? "completed" : "pending",
    };
  });
  const isOwn = answer !== "" && items.every((item) => item.status === "pending");
  return isOwn ? [...items, { label: answer, status: "completed" }] : items;
}

export const AskTool = defineToolAnimation<AskShape>({
  name: "ask",
  color: "lavender",
  icons: { nerd: ["\uf059", "\uf075"], unicode: ["❝", "❞"], ascii: ["'", '"'] },
  motion: "pulse",
  subject({ questions }) {
    const [first, ...others] = questionsOf(questions);
    return asText(first?.question) + (others.length > 0 ? ` (and ${others.length} more)` : "");
  },
  summary: ({ metadata }) => answersOf(metadata.answers).filter(Boolean).join("; "),
  open: (state) => state.status === "running",
  blocks: ({ input, metadata, output }) => [
    ...questionsOf(input.questions).flatMap((item, index, all): Block[] => [
      {
        type: "output",
        text: asText(item.question),
        color: "lavender",
        full: true,
        repeatsSubject: all.length === 1,
      },
      { type: "checklist", items: choices(item.options, answersOf(metadata.answers)[index]) },
    ]),
    !metadata.answers && { type: "output", text: output },
  ],
});
