import { Code, defineToolAnimation, Output } from "../kit";
import { asList, asText, formatCount } from "./support";

export type ScriptShape = { input: { code: string }; metadata: { uses?: string[] } };

const calls = (count: number | undefined): string => (count ? formatCount(count, "call") : "");

/** A program that the model wrote to call other tools. Its calls are listed under it. */
export const ScriptTool = defineToolAnimation<ScriptShape>({
  name: "script",
  color: "sky",
  icons: { nerd: ["\uf121", "\uf085"], unicode: ["‹", "›"], ascii: ["J", "j"] },
  motion: "type",
  open: false,
  subject: ({ code }, { uses }) =>
    [...new Set(asList(uses).map((name) => asText(name)))].join(", ") || /^(?!\s*\/\/).*\S.*/m.exec(asText(code))?.[0],
  activity: (_state, progress) => calls(progress?.total),
  summary: (_state, progress) => calls(progress?.total),
  body: (props) => (
    <>
      <Code text={props.input.code} language="js" />
      <Output text={props.output} />
    </>
  ),
});
