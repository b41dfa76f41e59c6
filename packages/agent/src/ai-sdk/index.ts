import type { Agent, Ask, Fields, PermissionOption, SessionEvent, TurnContext } from "#model";
import { asFields, asList, asNumber, asText } from "#model";
import { asString } from "#model/internal";
import type { Backend, Decision } from "./backend";
import type { StreamingAgent } from "./tool-loop";
import { toolLoopBackend } from "./tool-loop";
import type { MessageTransport } from "./transport";
import { transportBackend } from "./transport";

function optionsFor(tool: string): PermissionOption[] {
  return [
    { id: "once", label: "Allow", kind: "allow_once" },
    {
      id: "always",
      label: "Always allow",
      kind: "allow_always",
      detail: `every ${tool} call, until you quit`,
    },
    { id: "reject", label: "Reject", kind: "reject_once" },
  ];
}

function backendFor(source: StreamingAgent | MessageTransport, options: object): Backend {
  const { stream, sendMessages } = asFields(source);
  if (typeof sendMessages === "function")
    return transportBackend(source as MessageTransport, options);
  if (typeof stream === "function") return toolLoopBackend(source as StreamingAgent, options);
  throw new TypeError("aiSdkAgent takes a ToolLoopAgent or a ChatTransport.");
}

/** An AI SDK `ToolLoopAgent` or `ChatTransport`. `options` go into each of its calls, as `experimental_sandbox` or `headers` do. */
export function aiSdkAgent(source: StreamingAgent | MessageTransport, options: object = {}): Agent {
  const backend = backendFor(source, options);
  const alwaysAllowed = new Set<string>();
  let messages: Fields[] | undefined;

  async function decide(request: Fields, ask: Ask): Promise<Decision> {
    const { toolCallId, toolName } = asFields(request.toolCall);
    const approvalId = asText(request.approvalId);
    const tool = asText(toolName);
    if (alwaysAllowed.has(tool)) return { approvalId, approved: true };
    const { approved, option, reason } = await ask({
      id: asText(toolCallId),
      title: asString(request.reason),
      options: optionsFor(tool),
    });
    if (option === "always") alwaysAllowed.add(tool);
    return { approvalId, approved, reason };
  }

  async function* replies(
    all: Fields[],
    { signal, ask }: TurnContext,
  ): AsyncGenerator<SessionEvent> {
    const reader = (await import("#sources/internal")).formatNamed("ai-sdk").create();
    while (!signal.aborted) {
      const requests: Fields[] = [];
      const errors: unknown[] = [];
      for await (const part of backend.stream(all, signal)) {
        if (part.type === "error") errors.push(part.error);
        else if (part.type === "tool-approval-request" && !part.isAutomatic) requests.push(part);
        else if (part.type !== "abort") yield* reader.push(part);
        const used =
          part.type === "finish-step" ? asNumber(asFields(part.usage).inputTokens) : undefined;
        if (used !== undefined) yield { type: "context", used };
      }
      if (errors.length > 0) throw errors[0];
      if (requests.length === 0) return;
      const decisions: Decision[] = [];
      for (const request of requests) decisions.push(await decide(request, ask));
      if (!signal.aborted) backend.decide(all, decisions);
    }
  }

  const agent: Agent = async function* (message, context) {
    messages ??= (context.history ?? []).flatMap((data) =>
      asList(asFields(data)[backend.key]).map(asFields),
    );
    // A turn that the user has given up on may still end, later, and must then change nothing.
    const earlier = messages;
    const all = [...messages, backend.userMessage(message)];
    let failure: { error: unknown } | undefined;
    try {
      yield* replies(all, context);
    } catch (error) {
      failure = { error };
    }
    backend.closeCalls(all);
    // A message that got no reply at all is left out, so that trying again does not say it twice.
    if (messages === earlier && (!failure || all.length > earlier.length + 1)) {
      messages = all;
      yield { type: "history", data: { [backend.key]: all.slice(earlier.length) } };
    }
    if (failure) throw failure.error;
  };
  agent.close = () => ("close" in source ? source.close?.() : undefined);
  return agent;
}
