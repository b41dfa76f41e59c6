import { asFields, asList, asText, compareTexts } from "#model";
import { defineToolAnimation } from "../authoring";

type Replacement = { oldString: string; newString: string };

export type EditShape = {
  input: { filePath: string; edits?: Replacement[] } & Replacement;
  metadata: { diff?: string };
};

export const EditTool = defineToolAnimation<EditShape>({
  name: "edit",
  color: "peach",
  icons: { nerd: ["\uf040", "\uf044"], unicode: ["◧", "◨"], ascii: ["<", ">"] },
  motion: "stream",
  landing: "change",
  cut: "middle",
  subject: (input) => input.filePath,
  diff: ({ input }) =>
    [input, ...asList(input.edits).map(asFields)]
      .map((edit) => compareTexts(asText(edit.oldString), asText(edit.newString)))
      .join(""),
});
