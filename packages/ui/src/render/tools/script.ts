import { asList, asText, formatCount } from "#model";
import { defineToolAnimation } from "../authoring";

export type ScriptShape = { input: { code: string }; metadata: { uses?: string[] } };

const calls = (count: number | undefined): string => (count ? formatCount(count, "call") : "");

/** A program that the model wrote to call other tools. Its calls are listed under it. */
export const ScriptTool = defineToolAnimation<ScriptShape>({
  name: "script",
  color: "sky",
  icons: { nerd: ["\uf121", "\uf085"], unicode: ["‹", "›"], ascii: ["J", "j"] },
  motion: "pips",
  open: false,
  subject: ({ code }, { uses }) =>
    [...new Set(asList(uses).map((name) => asText(name)))].join(", ") ||
    /^(?!\s*\/\/).*\S.*/m.exec(asText(code))?.[0],
  activity: (_state, progress) => calls(progress?.total),
  summary: (_state, progress) => calls(progress?.total),
  example: {
    input: { code: 'await tools.read("a.ts");' },
    metadata: { uses: ["read"] },
    output: "export const a = 1;",
  },
  blocks: ({ input, output }) => [
    { type: "code", text: input.code, language: "js" },
    { type: "output", text: output },
  ],
});
