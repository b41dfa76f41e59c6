import { asList, asText, formatCount } from "#model";
import { defineToolAnimation } from "../authoring";

export type ScriptShape = {
  input: { code: string };
  metadata: { uses?: string[]; commands?: string[] };
};

const calls = (count: number | undefined): string => (count ? formatCount(count, "call") : "");

/** The commands that a script spells out, and the other tools that it uses. */
function workOf(uses: unknown, commands: unknown): string {
  const typed = asList(commands).map((command) => asText(command));
  const tools = [...new Set(asList(uses).map((name) => asText(name)))];
  const others = tools.filter((name) => typed.length === 0 || !name.endsWith("_command"));
  return [...typed, others.join(", ")].filter(Boolean).join("; ");
}

/** A program that the model wrote to call other tools. Its calls are listed under it. */
export const ScriptTool = defineToolAnimation<ScriptShape>({
  name: "script",
  color: "sky",
  icons: { nerd: ["\uf121", "\uf085"], unicode: ["‹", "›"], ascii: ["J", "j"] },
  motion: "pips",
  open: false,
  subject: ({ code }, { uses, commands }) =>
    workOf(uses, commands) || /^(?!\s*\/\/).*\S.*/m.exec(asText(code))?.[0],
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
