import type { Agent, Ask, Fields, PermissionOption, Question, SessionEvent } from "#model";
import { asFields, asList, asNumber, asText } from "#model";
import { asString } from "#text";
import { Relay, recalled } from "./relay";

type Query = AsyncIterable<unknown> & {
  interrupt?(): Promise<unknown>;
  close?(): void;
  supportedCommands?(): Promise<readonly { name: string; description?: string }[]>;
};

type ToolRequest = {
  signal?: AbortSignal;
  toolUseID?: string;
  title?: string;
  decisionReason?: string;
  suggestions?: readonly Fields[];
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

async function answerQuestions(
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

async function approve(
  ask: Ask,
  name: string,
  input: Fields,
  request: ToolRequest,
): Promise<Fields> {
  const isPlan = name === "ExitPlanMode";
  const suggestions = isPlan
    ? [{ type: "setMode", mode: "acceptEdits", destination: "session" }]
    : (request.suggestions ?? []);
  const always: PermissionOption = {
    id: "always",
    kind: "allow_always",
    label: isPlan ? "Go ahead, and accept edits" : "Always allow",
    detail: coverage(suggestions),
  };
  const options: PermissionOption[] = [
    { id: "once", kind: "allow_once", label: isPlan ? "Go ahead" : "Allow" },
    ...(suggestions.length > 0 ? [always] : []),
    { id: "reject", kind: "reject_once", label: isPlan ? "Keep planning" : "Reject" },
  ];
  const { approved, option, reason } = await ask({
    id: request.toolUseID,
    title: request.title ?? request.decisionReason,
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

/** What the status line shows, which a stream's reader has no use for. */
function statusEvents({
  type,
  message,
  permissionMode,
  modelUsage,
  parent_tool_use_id: parent,
}: Fields): SessionEvent[] {
  if (type === "system" && permissionMode)
    return [{ type: "session", mode: asText(permissionMode) }];
  if (type === "result")
    return [
      {
        type: "context",
        size: asNumber(asFields(Object.values(asFields(modelUsage))[0]).contextWindow),
      },
    ];
  const usage = asFields(asFields(message).usage);
  const used = ["input_tokens", "cache_read_input_tokens", "cache_creation_input_tokens"].reduce(
    (sum, field) => sum + (asNumber(usage[field]) ?? 0),
    0,
  );
  return type === "assistant" && !parent && used > 0 ? [{ type: "context", used }] : [];
}

type Running = { query: Query; send(message: Fields): void; turn?: PromiseWithResolvers<void> };

/** Claude Code, through the Agent SDK's `query`. `options` are the SDK's own. */
export function claudeAgent<Options extends object>(
  query: (parameters: { prompt: never; options?: Options }) => Query,
  options?: NoInfer<Options>,
): Agent {
  const relay = new Relay();
  const opening = import("#sources/internal").then(({ formatNamed }) =>
    formatNamed("claude-stream").create(),
  );
  let sessionId = asString(asFields(options).resume);
  let running: Running | undefined;

  async function canUseTool(name: string, input: Fields, request: ToolRequest): Promise<Fields> {
    const id = request.toolUseID;
    const reader = await opening;
    // The request can overtake the message that announces its call.
    relay.push(
      reader.push({
        type: "assistant",
        message: { content: [{ type: "tool_use", id, name, input }] },
      }),
    );
    await relay.delivered();
    const { ask } = relay;
    if (!ask) return { behavior: "deny", message: "There is nobody to ask." };
    const result = await (name === "AskUserQuestion"
      ? answerQuestions(ask, id, input, request.signal)
      : approve(ask, name, input, request));
    if (result.behavior === "deny" && !request.signal?.aborted)
      relay.push(reader.push({ type: "system", subtype: "permission_denied", tool_use_id: id }));
    return result;
  }

  async function pump(current: Running): Promise<void> {
    try {
      const reader = await opening;
      for await (const message of current.query) {
        const record = asFields(message);
        relay.push([...reader.push(record), ...statusEvents(record)]);
        if (
          typeof record.session_id === "string" &&
          record.session_id !== sessionId &&
          (record.type === "assistant" || record.type === "result")
        ) {
          sessionId = record.session_id;
          relay.push([{ type: "history", data: { claudeSession: sessionId } }]);
        }
        if (record.type === "result") current.turn?.resolve();
      }
      current.turn?.reject(new Error("Claude Code ended in the middle of the turn."));
    } catch (error) {
      current.turn?.reject(error);
    }
    if (running === current) running = undefined;
  }

  function start(history: readonly unknown[]): Running {
    sessionId ??= recalled(history, "claudeSession");
    const { readable, writable } = new TransformStream<Fields, Fields>();
    const input = writable.getWriter();
    const all = {
      includePartialMessages: true,
      canUseTool,
      ...options,
      resume: sessionId,
    } as Options;
    const current: Running = {
      query: query({ prompt: readable as never, options: all }),
      send: (message) => void input.write(message).catch(() => {}),
    };
    void pump(current);
    // Where this fails, so does the turn, which says why.
    current.query.supportedCommands?.().then(
      (commands) =>
        relay.link?.setCommands(commands.map(({ name, description }) => ({ name, description }))),
      () => {},
    );
    return current;
  }

  function stop(): void {
    running?.query.close?.();
    running = undefined;
  }

  const agent: Agent = (message, context) =>
    relay.during(context, async () => {
      running ??= start(context.history);
      const current = running;
      const interrupt = (): void => void current.query.interrupt?.().catch(() => {});
      current.turn = Promise.withResolvers();
      context.signal.addEventListener("abort", interrupt);
      current.send({
        type: "user",
        parent_tool_use_id: null,
        message: { role: "user", content: message },
      });
      await current.turn.promise.finally(() =>
        context.signal.removeEventListener("abort", interrupt),
      );
    });
  agent.open = (link) => {
    relay.link = link;
    running = start(link.history);
  };
  return Object.assign(agent, { stop, close: stop });
}
