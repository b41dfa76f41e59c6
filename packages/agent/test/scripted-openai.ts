import { OpenAIProvider } from "@openai/agents";

const halves = (text) => [text.slice(0, text.length / 2), text.slice(text.length / 2)];

/** A step is `{ thought, text, calls, items, end }`. Its `end` is `length`, `filter`, `failed`, `drop` or `hang`. */
function* responseEvents({ thought, text, calls = [], items = [], end }) {
  const response = { id: "resp", model: "scripted-1", output: [...items] };
  yield { type: "response.created", response };
  if (thought) {
    yield { type: "response.reasoning_summary_text.delta", delta: thought };
    const summary = [{ type: "summary_text", text: thought }];
    response.output.push({ type: "reasoning", id: "rs", summary, encrypted_content: "sealed" });
  }
  if (text) {
    for (const delta of halves(text)) yield { type: "response.output_text.delta", delta };
    const content = [{ type: "output_text", text, annotations: [] }];
    const id = crypto.randomUUID();
    response.output.push({ type: "message", id, role: "assistant", status: "completed", content });
  }
  for (const { id, name, input } of calls) {
    const item = { type: "function_call", id: `fc_${id}`, call_id: id, name };
    yield { type: "response.output_item.added", item };
    for (const delta of halves(input))
      yield { type: "response.function_call_arguments.delta", item_id: item.id, delta };
    response.output.push({ ...item, arguments: input, status: "completed" });
  }
  const details = { cached_tokens: 4 };
  response.usage = { input_tokens: 10, output_tokens: 5, input_tokens_details: details };
  const reason = { length: "max_output_tokens", filter: "content_filter" }[end];
  if (reason)
    yield {
      type: "response.incomplete",
      response: { ...response, incomplete_details: { reason } },
    };
  if (end === "failed")
    yield { type: "response.failed", response: { ...response, error: { message: "Overloaded" } } };
  if (!end) yield { type: "response.completed", response };
}

function* chatChunks({ thought, text, calls = [], end }) {
  const id = crypto.randomUUID();
  const chunk = (delta, finish_reason = null) => ({
    id,
    model: "scripted-1",
    choices: [{ index: 0, delta, finish_reason }],
  });
  yield chunk({ role: "assistant" });
  if (thought) yield chunk({ reasoning: thought });
  for (const content of text ? halves(text) : []) yield chunk({ content });
  for (const [index, call] of calls.entries()) {
    yield chunk({
      tool_calls: [{ index, id: call.id, type: "function", function: { name: call.name } }],
    });
    for (const piece of halves(call.input))
      yield chunk({ tool_calls: [{ index, function: { arguments: piece } }] });
  }
  if (end === "drop" || end === "hang") return;
  yield chunk({}, { length: "length", filter: "content_filter" }[end] ?? "stop");
  const details = { cached_tokens: 4 };
  const usage = { prompt_tokens: 10, completion_tokens: 5, prompt_tokens_details: details };
  yield { id, choices: [], usage };
}

export const call = (name, input = {}) => ({
  id: crypto.randomUUID(),
  name,
  input: typeof input === "string" ? input : JSON.stringify(input),
});

/** One of the SDK's own models, on a local server that gives these steps in order, and then "Done.". */
export async function serveModel(api, steps) {
  const left = [...steps];
  const requests = [];
  const useResponses = api === "Responses";
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      requests.push(await request.json());
      const step = left.shift() ?? { text: "Done." };
      if (step.status) return Response.json({ error: { message: "No such key" } }, step);
      const body = new ReadableStream({
        start(controller) {
          for (const event of useResponses ? responseEvents(step) : chatChunks(step))
            controller.enqueue(`data: ${JSON.stringify(event)}\n\n`);
          if (step.end !== "hang") controller.close();
        },
      });
      return new Response(body, { headers: { "content-type": "text/event-stream" } });
    },
  });
  const provider = new OpenAIProvider({ apiKey: "none", baseURL: server.url.href, useResponses });
  return { model: await provider.getModel("scripted"), requests, server };
}

/** What a request told the model, a line for each message, call and result, and the same for both APIs. */
export function toldIn({ input, messages }) {
  const textOf = (content) => content?.map?.(({ text }) => text).join("") ?? content;
  return (input ?? messages).flatMap((item) => {
    if (item.type === "reasoning") return [];
    if (item.type?.endsWith("_call")) return [`call: ${item.name ?? item.type}`];
    if (item.type?.endsWith("_output") || item.role === "tool")
      return [`result: ${item.output?.[0]?.stderr ?? textOf(item.output ?? item.content)}`];
    const text = textOf(item.content);
    const calls = (item.tool_calls ?? []).map((made) => `call: ${made.function.name}`);
    return text ? [`${item.role}: ${text}`, ...calls] : calls;
  });
}
