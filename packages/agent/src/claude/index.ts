import type { Agent, Fields, ToolEvent, TurnContext } from "#model";
import { asFields, asString, asText } from "#text";
import { fillForm } from "../form";
import { Relay, recalled } from "../relay";
import { replacementBy } from "../replacement";
import type { ToolRequest } from "./requests";
import { answerQuestions, approve } from "./requests";
import type { MessageReader, Query } from "./run";
import { ClaudeRun, SessionGone } from "./run";

const openReader = async (): Promise<MessageReader> =>
  (await import("#sources/internal")).formatNamed("claude-stream").create();

/** The SDK's options that say which session to go on from. They hold only until the user leaves that session. */
const NO_SESSION = { continue: undefined, resumeSessionAt: undefined, sessionId: undefined };

/** Claude Code, through the Agent SDK's `query`. `options` are the SDK's own. */
export function claudeAgent<Options extends object>(
  query: (parameters: { prompt: never; options?: Options }) => Query,
  options?: NoInfer<Options>,
): Agent {
  const relay = new Relay();
  const folder = asString(asFields(options).cwd) ?? ".";
  let reader = openReader();
  let sessionId = asString(asFields(options).resume);
  let hasLeftSession = false;
  let running: ClaudeRun | undefined;

  async function noteOnWrite(id: string, name: string, input: Fields): Promise<string | undefined> {
    if (name !== "Write") return undefined;
    const { file_path: filePath, content } = input;
    const call: ToolEvent = { type: "tool", id, tool: "write", input: { filePath, content } };
    const replacement = await replacementBy(call, folder);
    relay.push(replacement?.events ?? []);
    return replacement?.note;
  }

  async function canUseTool(name: string, input: Fields, request: ToolRequest): Promise<Fields> {
    const id = request.toolUseID;
    const calls = await reader;
    // The request can overtake the message that announces its call.
    const content = [{ type: "tool_use", id, name, input }];
    relay.push(calls.push({ type: "assistant", message: { content } }));
    const note = id === undefined ? undefined : await noteOnWrite(id, name, input);
    await relay.delivered();
    const { ask } = relay;
    if (!ask) return { behavior: "deny", message: "There is nobody to ask." };
    const result = await (name === "AskUserQuestion"
      ? answerQuestions(ask, id, input, request.signal)
      : approve(ask, name, input, request, note));
    if (result.behavior === "deny" && !request.signal?.aborted)
      relay.push(calls.push({ type: "system", subtype: "permission_denied", tool_use_id: id }));
    return result;
  }

  async function onElicitation(form: Fields, { signal }: ToolRequest = {}): Promise<Fields> {
    await relay.delivered();
    const message = `${asText(form.serverName) || "An MCP server"} asks: ${asText(form.message)}`;
    return relay.ask ? fillForm({ ...form, message }, relay.ask, signal) : { action: "cancel" };
  }

  function onSession(id: string): void {
    if (id === sessionId) return;
    sessionId = id;
    relay.push([{ type: "history", data: { claudeSession: id } }]);
  }

  function start(): ClaudeRun {
    const all = {
      includePartialMessages: true,
      canUseTool,
      onElicitation,
      ...options,
      ...(hasLeftSession && NO_SESSION),
      resume: sessionId,
    } as Options;
    const run = new ClaudeRun({
      relay,
      reader,
      onSession,
      start: (prompt) => query({ prompt: prompt as never, options: all }),
    });
    // Where this fails, so does the turn, which says why.
    run.query.supportedCommands?.().then(
      (commands) =>
        relay.link?.setCommands(commands.map(({ name, description }) => ({ name, description }))),
      () => {},
    );
    return run;
  }

  /** The process that is there, or a new one. One that found its session gone stays, to say so in a turn. */
  function connect(history: readonly unknown[]): ClaudeRun {
    if (running && (!running.isOver || running.gone)) return running;
    sessionId ??= recalled(history, "claudeSession");
    running = start();
    return running;
  }

  function stop(): void {
    running?.close();
    running = undefined;
  }

  function leaveSession(): void {
    stop();
    sessionId = undefined;
    hasLeftSession = true;
  }

  async function runTurn(message: string, { history, signal }: TurnContext): Promise<void> {
    try {
      await connect(history).send(message, signal);
    } catch (error) {
      if (!(error instanceof SessionGone)) throw error;
      const text = `Claude starts afresh, and knows nothing of the turns above: ${error.message}.`;
      relay.push([{ type: "notice", level: "warning", text }]);
      leaveSession();
      const run = connect([]);
      if (!signal.aborted) await run.send(message, signal);
    }
  }

  const agent: Agent = (message, context) => relay.during(context, () => runTurn(message, context));
  agent.open = (link) => {
    relay.link = link;
    connect(link.history);
  };
  agent.reset = (history) => {
    leaveSession();
    reader = openReader();
    connect(history);
  };
  return Object.assign(agent, { stop, close: stop });
}
