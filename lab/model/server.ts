import { appendFileSync } from "node:fs";
import { anthropicReply, chatReply, geminiReply, responsesReply, type Step } from "./replies";

type Part = { text?: string; encrypted_content?: string };
type Message = { role?: string; type?: string; content?: string | Part[]; parts?: Part[] };
type Body = {
  model?: string;
  stream?: boolean;
  tools?: unknown[];
  messages?: Message[];
  input?: Message[];
  contents?: Message[];
};

const PORT = 4600;

export const MODEL_ADDRESS = `http://127.0.0.1:${PORT}`;

/** Every request's body, one a line, in the folder above the project. */
export const REQUEST_LOG = "requests.jsonl";

/** The newest `SCENE:name` in what the user, or a parent agent, has said. */
function sceneOf(body: Body): string {
  const texts = (body.messages ?? body.input ?? body.contents ?? [])
    .filter(({ role, type }) => role === "user" || type === "agent_message")
    .flatMap(({ content, parts }) =>
      typeof content === "string"
        ? content
        : (content ?? parts ?? []).map((part) => part.text ?? part.encrypted_content),
    );
  return [...texts.join("\n").matchAll(/SCENE:(\w+)/g)].at(-1)?.[1] ?? "";
}

/** A model that speaks the four agents' protocols. Each request plays the next step of the script that it names. */
export function serveModel(scripts: Readonly<Record<string, readonly Step[]>>): void {
  const played = new Map<string, number>();
  let requests = 0;

  function nextStep(body: Body, raw: string): Step {
    // Agents ask for a session's title with no tools or, in Codex's case, with a small model.
    const hasTools = Boolean(body.tools?.length) || raw.includes('"additional_tools"');
    if (!hasTools || body.model === "gpt-5.6-luna") return { text: '{"title":"Mock title"}' };
    const name = sceneOf(body);
    const index = played.get(name) ?? 0;
    played.set(name, index + 1);
    // Claude Code makes up a name for its plan's file, and tells the model.
    const planFile = /[\w/.-]+\/plans\/[\w-]+\.md/.exec(raw)?.[0] ?? "";
    return JSON.parse(
      JSON.stringify(scripts[name]?.[index] ?? { text: "Done." }).replace("$PLAN_FILE", planFile),
    );
  }

  Bun.serve({
    hostname: "127.0.0.1",
    port: PORT,
    idleTimeout: 120,
    async fetch(request) {
      const path = new URL(request.url).pathname;
      if (request.method !== "POST") return Response.json({}, { status: 404 });
      if (/count_?tokens$/i.test(path)) return Response.json({ input_tokens: 10, totalTokens: 10 });
      const raw = await request.text();
      appendFileSync(`../${REQUEST_LOG}`, `${raw}\n`);
      const body: Body = JSON.parse(raw);
      const step = nextStep(body, raw);
      const id = `${Date.now()}_${++requests}`;
      await Bun.sleep(step.wait ?? 0);
      if (step.status) {
        const error = { type: "invalid_request_error", code: step.status, message: "mock error" };
        return Response.json({ type: "error", error }, { status: step.status });
      }
      if (path.endsWith("/messages"))
        return anthropicReply(step, id, body.model, body.stream === true);
      if (path.endsWith("/responses")) return responsesReply(step, id);
      return path.endsWith("/chat/completions")
        ? chatReply(step, id)
        : geminiReply(step, path.includes("stream"));
    },
  });
}
