/**
 * An Agent Client Protocol agent that a test steers: `bun echoing-agent.ts [CAPABILITIES]`.
 *
 * A prompt that is JSON lists the messages to send, in order. It waits for the answer to each request among them. Any
 * other prompt is answered with all that the agent has been sent so far, as JSON. `{ later, onCancel }` in the list
 * sends one message after the turn, and another at the next cancel.
 */
const capabilities = JSON.parse(process.argv[2] ?? "{}");
const heard = [];
const send = (message) => console.log(JSON.stringify({ jsonrpc: "2.0", ...message }));
const values = { mode: "ask", reasoning_effort: "low" };
const select = (id, name, choices, category = undefined) => ({
  id,
  name,
  category,
  type: "select",
  currentValue: values[id],
  options: choices.map((value) => ({ value, name: value })),
});
const configOptions = () => [
  select("mode", "Mode", ["ask", "edit", "plan"], "mode"),
  select("reasoning_effort", "Reasoning effort", ["low", "high"], "thought_level"),
];
let turn = { id: undefined, left: [], isCancelled: false };

let onCancel: unknown;

function cancel() {
  turn.isCancelled = true;
  if (onCancel) send(onCancel);
}

function goOn() {
  for (let next = turn.left.shift(); next && !turn.isCancelled; next = turn.left.shift()) {
    if (next.later) {
      setTimeout(send, 100, next.later);
      onCancel = next.onCancel;
    } else send(next);
    if ("id" in next) return;
  }
  send({ id: turn.id, result: { stopReason: turn.isCancelled ? "cancelled" : "end_turn" } });
}

function prompt(id, text) {
  const content = { type: "text", text: JSON.stringify(heard) };
  const update = { sessionUpdate: "agent_message_chunk", content };
  const report = { method: "session/update", params: { update } };
  turn = { id, left: text.startsWith("[") ? JSON.parse(text) : [report], isCancelled: false };
  goOn();
}

function resultOf(method, params) {
  if (method === "initialize") return { protocolVersion: 1, agentCapabilities: capabilities };
  if (method === "session/set_config_option") values[params.configId] = params.value;
  if (method !== "session/list")
    return { sessionId: `s${process.pid}`, configOptions: configOptions() };
  const session = (sessionId, year, cwd = params.cwd) => ({
    sessionId,
    cwd,
    updatedAt: `${year}-01-01`,
  });
  return params.cursor
    ? { sessions: [session("newest", 2021), session("elsewhere", 2022, "/elsewhere")] }
    : { sessions: [session("older", 2020)], nextCursor: "more" };
}

for await (const line of console) {
  if (line === "") continue;
  const { id, method, params, result } = JSON.parse(line);
  heard.push({ method, params, result });
  if (method === "session/prompt") prompt(id, params.prompt[0].text);
  else if (method === "session/cancel") cancel();
  else if (method) send({ id, result: resultOf(method, params) });
  else goOn();
}

export {};
