import type { Ask, Fields, PermissionOption, Question } from "#model";
import { asFields, asList, asText } from "#text";

/** What the SDK says of a request, beside the tool and its input. */
export type ToolRequest = {
  signal?: AbortSignal;
  toolUseID?: string;
  title?: string;
  decisionReason?: string;
  blockedPath?: string;
  suggestions?: readonly Fields[];
  /** The rule for "always" would grant more than this call. */
  suppressAlwaysAllowRule?: boolean;
  /** Auto mode's own check did not run, and an answer covers this call only. */
  autoModeUnchecked?: boolean;
};

const PLACES: Readonly<Record<string, string>> = {
  session: "for this session",
  localSettings: "in this project, for you",
  projectSettings: "in this project, for everyone",
  userSettings: "in all your projects",
};

/** What Claude Code would add to its permissions. */
const coverage = (suggestions: readonly Fields[]): string =>
  suggestions
    .map(({ rules, directories, mode, destination }) => {
      const named = asList(rules)
        .map(asFields)
        .map(
          ({ toolName, ruleContent }) =>
            `${asText(toolName)}${ruleContent ? `(${asText(ruleContent)})` : ""}`,
        );
      const what = [
        ...named,
        ...asList(directories).map((folder) => `files in ${asText(folder)}`),
        ...(mode ? [`the mode ${asText(mode)}`] : []),
      ];
      return `${what.join(", ")} ${PLACES[asText(destination)] ?? ""}`.trim();
    })
    .join("; ");

export async function answerQuestions(
  ask: Ask,
  id: string | undefined,
  input: Fields,
  signal?: AbortSignal,
): Promise<Fields> {
  const answers: Fields = {};
  for (const item of asList(input.questions).map(asFields)) {
    const question = asText(item.question);
    const given = await ask({
      id,
      signal,
      question,
      options: asList(item.options) as Question["options"],
      multiple: item.multiSelect === true,
    });
    if (given.length === 0) return { behavior: "deny", message: "The user gave no answer." };
    answers[question] = given.join(", ");
  }
  return { behavior: "allow", updatedInput: { ...input, answers } };
}

function titleOf(request: ToolRequest, note: string | undefined): string | undefined {
  const { title, decisionReason, blockedPath } = request;
  const said = [...new Set([title, decisionReason, note])].filter(Boolean).join(" ");
  if (!blockedPath || said.includes(blockedPath)) return said || undefined;
  return `${said} It needs access to ${blockedPath}`.trim();
}

/** `note` is what we have to add to the request. */
export async function approve(
  ask: Ask,
  name: string,
  input: Fields,
  request: ToolRequest,
  note?: string,
): Promise<Fields> {
  const isPlan = name === "ExitPlanMode";
  const suggestions = isPlan
    ? [{ type: "setMode", mode: "acceptEdits", destination: "session" }]
    : (request.suggestions ?? []);
  const isOnceOnly = request.suppressAlwaysAllowRule || request.autoModeUnchecked;
  const offersAlways = suggestions.length > 0 && !isOnceOnly;
  const always: PermissionOption = {
    id: "always",
    kind: "allow_always",
    label: isPlan ? "Go ahead, and accept edits" : "Always allow",
    detail: coverage(suggestions),
  };
  const options: PermissionOption[] = [
    { id: "once", kind: "allow_once", label: isPlan ? "Go ahead" : "Allow" },
    ...(offersAlways ? [always] : []),
    { id: "reject", kind: "reject_once", label: isPlan ? "Keep planning" : "Reject" },
  ];
  const { approved, option, reason } = await ask({
    id: request.toolUseID,
    title: titleOf(request, note),
    options,
    signal: request.signal,
  });
  if (!approved)
    return {
      behavior: "deny",
      message: `The user rejected this call.${reason ? ` They said: ${reason}` : ""}`,
    };
  return {
    behavior: "allow",
    updatedInput: input,
    ...(option === "always" && { updatedPermissions: suggestions }),
  };
}
