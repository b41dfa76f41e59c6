import { Failure } from "#system";
import { oneLine } from "#text";

const LONGEST = 128;

function problemWith(name: string): string | undefined {
  if (/\.[jt]sx?$/.test(name)) return "Leave out the file's ending.";
  if (!/^\w[\w.-]*$/.test(name))
    return "Use letters, digits, _, - and ., as in deploy-app or mcp__github__search.";
  if (name.length > LONGEST) return `Use at most ${LONGEST} characters.`;
  if (/\.(?:test|spec)$/.test(name)) return "Its renderer would be taken for a test.";
  return undefined;
}

/** The name becomes a file's name and a string in code, so it has to be safe as both. */
export function checkName(name: string): void {
  const problem = problemWith(name);
  if (problem)
    throw new Failure(`"${oneLine(name).slice(0, LONGEST)}" cannot name a tool. ${problem}`, 2);
}

/** `deploy-app` gives `DeployAppTool`. */
export function exportName(name: string): string {
  const words = name.split(/[_.-]+/).map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  return `${words.join("").replace(/^(?=\d)/, "_")}Tool`;
}
