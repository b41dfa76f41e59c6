export type ModelCall = { name: string; input: unknown; namespace?: string };

/** One reply of the model. With `status`, the request is refused. `wait` is in milliseconds. */
export type Step = { text?: string; calls?: ModelCall[]; wait?: number; status?: number };

const USAGE = { input: 100, output: 10, total: 110 };

function eventStream(
  events: readonly (string | { type?: string; [field: string]: unknown })[],
): Response {
  const lines = events.map((event) =>
    typeof event === "string"
      ? `data: ${event}\n\n`
      : `${event.type ? `event: ${event.type}\n` : ""}data: ${JSON.stringify(event)}\n\n`,
  );
  return new Response(lines.join(""), { headers: { "content-type": "text/event-stream" } });
}

export function anthropicReply(
  { text, calls = [] }: Step,
  id: string,
  model: unknown,
  isStream: boolean,
): Response {
  const uses = calls.map(({ name, input }, index) => ({
    type: "tool_use",
    id: `toolu_${id}_${index}`,
    name,
    input,
  }));
  const blocks = [...(text ? [{ type: "text", text }] : []), ...uses];
  const message = {
    id: `msg_${id}`,
    type: "message",
    role: "assistant",
    model,
    usage: { input_tokens: USAGE.input, output_tokens: 1 },
  };
  const stop = { stop_reason: calls.length > 0 ? "tool_use" : "end_turn" };
  if (!isStream) return Response.json({ ...message, ...stop, content: blocks });
  const pieces = blocks.flatMap((block, index) => {
    const [start, delta] =
      "input" in block
        ? [
            { ...block, input: {} },
            { type: "input_json_delta", partial_json: JSON.stringify(block.input) },
          ]
        : [
            { ...block, text: "" },
            { type: "text_delta", text },
          ];
    return [
      { type: "content_block_start", index, content_block: start },
      { type: "content_block_delta", index, delta },
      { type: "content_block_stop", index },
    ];
  });
  return eventStream([
    { type: "message_start", message: { ...message, stop_reason: null, content: [] } },
    ...pieces,
    { type: "message_delta", delta: stop, usage: { output_tokens: USAGE.output } },
    { type: "message_stop" },
  ]);
}

export function responsesReply({ text, calls = [] }: Step, id: string): Response {
  const said = {
    type: "message",
    id: `msg_${id}`,
    role: "assistant",
    content: [{ type: "output_text", text }],
  };
  const asked = calls.map(({ name, namespace, input }, index) => ({
    call_id: `call_${id}_${index}`,
    name,
    namespace,
    ...(typeof input === "string"
      ? { type: "custom_tool_call", input }
      : { type: "function_call", arguments: JSON.stringify(input) }),
  }));
  const usage = {
    input_tokens: USAGE.input,
    output_tokens: USAGE.output,
    total_tokens: USAGE.total,
  };
  return eventStream([
    { type: "response.created", response: { id } },
    ...[...(text ? [said] : []), ...asked].map((item) => ({
      type: "response.output_item.done",
      item,
    })),
    { type: "response.completed", response: { id, usage } },
  ]);
}

export function chatReply({ text = "", calls = [] }: Step, id: string): Response {
  const chunk = (choice: object, usage?: object) => ({
    id,
    object: "chat.completion.chunk",
    choices: [{ index: 0, ...choice }],
    usage,
  });
  const asked = calls.map(({ name, input }, index) => {
    const call = {
      index,
      id: `call_${id}_${index}`,
      type: "function",
      function: { name, arguments: JSON.stringify(input) },
    };
    return chunk({ delta: { tool_calls: [call] } });
  });
  const usage = {
    prompt_tokens: USAGE.input,
    completion_tokens: USAGE.output,
    total_tokens: USAGE.total,
  };
  const last = chunk({ delta: {}, finish_reason: calls.length > 0 ? "tool_calls" : "stop" }, usage);
  return eventStream([
    chunk({ delta: { role: "assistant", content: text } }),
    ...asked,
    last,
    "[DONE]",
  ]);
}

export function geminiReply({ text, calls = [] }: Step, isStream: boolean): Response {
  const parts = [
    ...(text ? [{ text }] : []),
    ...calls.map(({ name, input }) => ({ functionCall: { name, args: input } })),
  ];
  const reply = {
    candidates: [{ content: { role: "model", parts }, finishReason: "STOP" }],
    usageMetadata: {
      promptTokenCount: USAGE.input,
      candidatesTokenCount: USAGE.output,
      totalTokenCount: USAGE.total,
    },
  };
  return isStream ? eventStream([reply]) : Response.json(reply);
}
