/**
 * A shop's support desk, with a banner, a login, a policy, a table, a picture and resume.
 * It needs no key: `desk` follows a script where your agent would ask a model.
 *
 *   npm install ./toolglow-0.1.0.tgz fast-png
 *   node --import toolglow/register shop-desk.ts [--inline]     or: bun shop-desk.ts
 */
import { mkdirSync, readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { encode } from "fast-png";
import { type Agent, runAgent, type SlashCommand, standardCommands } from "toolglow/agent";
import { defineToolAnimation, ToolRegistry } from "toolglow/render";

const HOME = ".shop-desk";
const TALKS = join(HOME, "talks");
const SMALL_REFUND = 20;
const SALES = [310, 420, 380, 560, 720, 940, 610];
const ORDERS = [
  { order: 101, customer: "Acme", item: "Desk lamp", total: 48 },
  { order: 102, customer: "Globex", item: "Notebook", total: 12 },
  { order: 103, customer: "Initech", item: "Office chair", total: 260 },
];

let token: string | undefined;

/** Draws a bar for each value, and gives the PNG as base64. */
function barChart(values: number[]): string {
  const slot = 80;
  const width = slot * values.length;
  const height = 160;
  const data = new Uint8Array(width * height * 4);
  for (let x = 0; x < width; x++) {
    if (x % slot >= slot * 0.75) continue;
    const share = (values[Math.floor(x / slot)] ?? 0) / Math.max(...values);
    for (let y = Math.round(height * (1 - share)); y < height; y++) {
      data.set([116, 199, 236, 255], (y * width + x) * 4);
    }
  }
  return Buffer.from(encode({ width, height, data })).toString("base64");
}

// A list of records is a table by itself, so only these two tools are described.
const SalesTool = defineToolAnimation<{ result: { total: number; chart: string } }>({
  name: "sales",
  color: "sapphire",
  subject: () => "this week",
  summary: ({ result }) => result && `$${result.total}`,
  blocks: ({ result }) => [
    result && { type: "image", mime: "image/png", data: result.chart, alt: "Monday to Sunday" },
  ],
});
const RefundTool = defineToolAnimation<{ input: { order: number }; result: { paid: number } }>({
  name: "refund",
  color: "peach",
  landing: "stamp",
  subject: ({ order }) => `order ${order ?? ""}`,
  summary: ({ result }) => result && `$${result.paid} paid back`,
});
ToolRegistry.register(SalesTool);
ToolRegistry.register(RefundTool);

const desk: Agent = async function* (message, { ask, history }) {
  const id = crypto.randomUUID();
  if (/sales/i.test(message)) {
    const result = { total: SALES.reduce((sum, day) => sum + day), chart: barChart(SALES) };
    yield { type: "tool", id, tool: "sales", status: "completed", result };
    return yield "**Saturday** was the best day.";
  }
  if (!/refund/i.test(message)) {
    yield { type: "tool", id, tool: "orders", status: "completed", result: ORDERS };
    return yield "To pay one back, say `refund 102`.";
  }

  const found = ORDERS.find(({ order }) => message.includes(String(order)));
  if (!found) return yield "I know no such order. Say `orders` to see them.";
  // The history is this conversation's memory, and comes back when it is resumed.
  if (history.includes(found.order)) return yield `We have refunded order ${found.order} already.`;
  const call = await ask({ tool: "refund", input: found });
  if (!call.approved) return yield token ? "Nothing was paid." : "Refunds need a `/login`.";
  yield { type: "tool", id: call.id, status: "completed", result: { paid: found.total } };
  yield { type: "history", data: found.order };
  yield `**${found.customer}** has the money back.`;
};

const login: SlashCommand = {
  name: "login",
  description: "enter your staff token",
  async run(_argument, { ask, emit }) {
    const [answer] = await ask({ question: "Your staff token? (Any will do.)", secret: true });
    if (!answer) return;
    token = answer;
    emit({ type: "notice", text: "Logged in." });
  },
};

mkdirSync(TALKS, { recursive: true });
const files = readdirSync(TALKS).filter((file) => file.endsWith(".jsonl"));
const earlier = files.map((file) => parse(file).name).sort();
const started = new Date().toISOString().replace("T", " ").replaceAll(":", ".").slice(0, -1);

const resume: SlashCommand = {
  name: "resume",
  description: "go on with an earlier conversation",
  async run(_argument, { ask, emit, resume }) {
    if (earlier.length === 0) return emit({ type: "notice", text: "There is no earlier one." });
    const [name] = await ask({ question: "Which one?", options: earlier.toReversed() });
    if (name) await resume(join(TALKS, `${name}.jsonl`));
  },
};

await runAgent(desk, {
  title: "Shop desk",
  banner: "# Welcome\nAsk for `orders` or `sales`, or `/login` and say `refund 102`.",
  status: () => [token ? "logged in" : "guest"],
  commands: [login, resume, ...standardCommands],
  inline: process.argv.includes("--inline"),
  record: join(TALKS, `${started}.jsonl`),
  allowed: join(HOME, "allowed.json"),
  // A guest refunds nothing. A small refund needs no approval, and the rest are up to the user.
  approve({ input }) {
    if (!token) return "reject";
    return Number(input.total) <= SMALL_REFUND ? "allow" : undefined;
  },
});
