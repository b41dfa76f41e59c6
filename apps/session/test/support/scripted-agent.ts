/**
 * An Agent Client Protocol agent that follows a script: `bun scripted-agent.ts [MODE]`.
 *
 * A word in the prompt picks the turn:
 *   fix      reasoning, a plan, a read, a bash permission (`bun test`), then an edit permission (`src/retry.ts`)
 *   bash     only the bash permission
 *   edit     only the edit permission
 *   twice    two permission requests at once for one call
 *   slow     runs `sleep 600` until the turn is cancelled
 *   spawn    starts two processes that ignore SIGTERM, one in its own group, and replies "pids AGENT CHILD DETACHED"
 *   junk     prints things that are not the protocol, then replies
 *   bare     a request with no options, then one that names no call
 *   deaf     as slow, but it ignores the cancel
 *   form     asks for a colour and a count, and replies with them
 *   refuse   answers the prompt with an error
 *   die      exits with status 3 in the middle of a call
 * Any other prompt gets the streamed reply "Turn N: you said PROMPT".
 *
 * Calls have the ids `read-N`, `bash-N`, `edit-N` and `slow-N`, for turn N. The options are `once`, `always`, `reject`.
 *
 * MODE: `login` needs a login, `die` exits at once, `silent` never answers, `stubborn` ignores SIGTERM and end of input.
 */
import { spawn } from "node:child_process";
import { writeSync } from "node:fs";
import * as acp from "@agentclientprotocol/sdk";

const mode = process.argv[2];
const sessionId = "scripted";
const OPTIONS: acp.PermissionOption[] = [
  { optionId: "once", kind: "allow_once", name: "Allow once" },
  { optionId: "always", kind: "allow_always", name: "Always allow" },
  { optionId: "reject", kind: "reject_once", name: "Reject" },
];

const print = (text: string): number => writeSync(1, text);
const stayAlive = (): Timer => setTimeout(() => process.exit(9), 120_000);

function crash(): never {
  writeSync(2, "\x1b]0;a title\x07\x1b[31mfatal:\x1b[0m the model went away\n");
  process.exit(3);
}

class Turn {
  readonly cancelled = Promise.withResolvers<void>();
  isCancelled = false;

  constructor(
    readonly client: acp.AgentContext,
    readonly number: number,
    readonly cwd: string,
  ) {}

  update(update: acp.SessionUpdate): Promise<void> {
    return this.client.notify(acp.methods.client.session.update, { sessionId, update });
  }

  async say(
    text: string,
    sessionUpdate: "agent_message_chunk" | "agent_thought_chunk" = "agent_message_chunk",
  ) {
    for (const word of text.match(/\S+\s*/g) ?? []) {
      await this.update({ sessionUpdate, content: { type: "text", text: word } });
      await Bun.sleep(2);
    }
  }

  plan(done: number): Promise<void> {
    const entries = ["Run the tests", "Fix the comparison"].map((content, index): acp.PlanEntry => {
      return {
        content,
        priority: "high",
        status: index < done ? "completed" : index > done ? "pending" : "in_progress",
      };
    });
    return this.update({ sessionUpdate: "plan", entries });
  }

  async ask(toolCall: acp.ToolCallUpdate, options = OPTIONS): Promise<string> {
    const request: acp.RequestPermissionRequest = { sessionId, toolCall, options };
    const { outcome } = await this.client.request(
      acp.methods.client.session.requestPermission,
      request,
    );
    return outcome.outcome === "selected" ? outcome.optionId : "cancelled";
  }

  finish(toolCallId: string, status: "completed" | "failed", text?: string): Promise<void> {
    const content =
      text === undefined
        ? undefined
        : [{ type: "content" as const, content: { type: "text" as const, text } }];
    return this.update({
      sessionUpdate: "tool_call_update",
      toolCallId,
      status,
      content,
      rawOutput:
        toolCallId.startsWith("bash") && status === "completed" ? { exit_code: 0 } : undefined,
    });
  }

  async gated(call: acp.ToolCall, output?: string): Promise<void> {
    await this.update({ sessionUpdate: "tool_call", status: "pending", ...call });
    const answer = await this.ask(call);
    if (answer === "cancelled") return;
    if (answer === "reject") {
      await this.finish(call.toolCallId, "failed", "The user rejected this call.");
    } else {
      await this.update({
        sessionUpdate: "tool_call_update",
        toolCallId: call.toolCallId,
        status: "in_progress",
      });
      await this.finish(call.toolCallId, "completed", output);
    }
    await this.say(`The ${call.kind} call was ${answer === "reject" ? "rejected" : "allowed"}. `);
  }

  bash(): Promise<void> {
    const rawInput = { command: "bun test" };
    return this.gated(
      { toolCallId: `bash-${this.number}`, title: "bash", kind: "execute", rawInput },
      "3 pass\n",
    );
  }

  edit(): Promise<void> {
    const path = `${this.cwd}/src/retry.ts`;
    const [oldText, newText] = [
      "if (tries > limit) throw failure\n",
      "if (tries >= limit) throw failure\n",
    ];
    const content = [{ type: "diff" as const, path, oldText, newText }];
    return this.gated({
      toolCallId: `edit-${this.number}`,
      title: "edit",
      kind: "edit",
      locations: [{ path }],
      content,
    });
  }

  async fix(): Promise<void> {
    await this.say("The limit may be off by one.", "agent_thought_chunk");
    await this.say("I will run the tests first.");
    await this.plan(0);
    const toolCallId = `read-${this.number}`;
    const rawInput = { filePath: `${this.cwd}/src/retry.ts` };
    await this.update({
      sessionUpdate: "tool_call",
      toolCallId,
      title: "read",
      kind: "read",
      rawInput,
    });
    await this.finish(toolCallId, "completed", "if (tries > limit) throw failure\n");
    await this.bash();
    if (this.isCancelled) return;
    await this.plan(1);
    await this.edit();
    if (this.isCancelled) return;
    await this.plan(2);
    await this.say("All done.");
  }

  async twice(): Promise<void> {
    const toolCallId = `bash-${this.number}`;
    await this.update({ sessionUpdate: "tool_call", toolCallId, title: "bash", kind: "execute" });
    const answers = await Promise.all([
      this.ask({ toolCallId, title: "first" }),
      this.ask({ toolCallId, title: "second" }, OPTIONS.slice(0, 2)),
    ]);
    await this.say(`answers ${answers.join(" ")}`);
  }

  startSleep(): Promise<void> {
    const call = {
      toolCallId: `slow-${this.number}`,
      title: "bash",
      rawInput: { command: "sleep 600" },
    };
    return this.update({
      sessionUpdate: "tool_call",
      kind: "execute",
      status: "in_progress",
      ...call,
    });
  }

  async slow(): Promise<void> {
    await this.startSleep();
    await this.cancelled.promise;
  }

  async spawn(): Promise<void> {
    const children = [false, true].map((detached) =>
      spawn("sh", ["-c", "trap '' TERM; echo ready; exec sleep 120"], {
        detached,
        stdio: ["ignore", "pipe", "inherit"],
      }),
    );
    await Promise.all(
      children.map((child) => new Promise((resolve) => child.stdout.once("data", resolve))),
    );
    await this.say(`pids ${process.pid} ${children.map((child) => child.pid).join(" ")}`);
  }

  async junk(): Promise<void> {
    print(
      '\x1b[33m[warn]\x1b[0m not JSON\n{"cut":\n[1,2]\n{"level":"info"}\n{"jsonrpc":"2.0","id":99,"result":{}}\n',
    );
    print('{"jsonrpc":"2.0","method":"session/update","params":{"update":7}}\n');
    const write = { sessionId, path: `${this.cwd}/not-offered.txt`, content: "" };
    await this.client
      .request(acp.methods.client.fs.writeTextFile, write)
      .catch(() => writeSync(2, "write refused\n"));
    await this.say("Still here.");
  }

  async bare(): Promise<void> {
    const ask = (request: object) =>
      this.client.request(acp.methods.client.session.requestPermission, { sessionId, ...request });
    const first = await ask({ toolCall: { toolCallId: "a" }, options: [] });
    const second = await ask({ toolCall: {}, options: OPTIONS });
    await this.say(`answers ${first.outcome.outcome} ${second.outcome.optionId}`);
  }

  async deaf(): Promise<void> {
    await this.startSleep();
    await new Promise(() => {});
  }

  async form(): Promise<void> {
    const colour = {
      type: "string",
      oneOf: [
        { const: "r", title: "Red" },
        { const: "b", title: "Blue" },
      ],
    };
    const requestedSchema = {
      type: "object",
      properties: { colour, count: { type: "integer" } },
      required: ["count"],
    };
    const { content } = await this.client.request(acp.methods.client.elicitation.create, {
      sessionId,
      mode: "form",
      message: "Paint",
      requestedSchema,
    });
    await this.say(JSON.stringify(content));
  }

  async refuse(): Promise<void> {
    throw acp.RequestError.internalError({ details: "the model is overloaded" });
  }

  async die(): Promise<void> {
    await this.startSleep();
    crash();
  }
}

const SCRIPTS = [
  "fix",
  "bash",
  "edit",
  "twice",
  "slow",
  "spawn",
  "junk",
  "bare",
  "deaf",
  "form",
  "refuse",
  "die",
] as const;

function serve(): acp.AgentConnection {
  let cwd = "";
  let isLoggedIn = false;
  let turn: Turn | undefined;
  const output = new WritableStream<Uint8Array>({ write: (bytes) => void writeSync(1, bytes) });
  return acp
    .agent({ name: "scripted" })
    .onRequest(acp.methods.agent.initialize, () => ({
      protocolVersion: acp.PROTOCOL_VERSION,
      agentCapabilities: { loadSession: true },
      agentInfo: { name: "scripted", version: "1.0.0" },
      authMethods: [{ id: "terminal", name: "Log in", description: "Run `scripted login`" }],
    }))
    .onRequest(acp.methods.agent.session.new, ({ params }) => {
      if (mode === "login" && !isLoggedIn) {
        writeSync(2, "no account is set up\n");
        throw acp.RequestError.authRequired();
      }
      cwd = params.cwd;
      return {
        sessionId,
        modes: {
          currentModeId: "ask",
          availableModes: [
            { id: "ask", name: "Ask" },
            { id: "plan", name: "Plan" },
          ],
        },
      };
    })
    .onRequest(acp.methods.agent.authenticate, () => {
      isLoggedIn = true;
      return {};
    })
    .onRequest(acp.methods.agent.session.setMode, () => ({}))
    .onRequest(acp.methods.agent.session.load, async ({ client }) => {
      await new Turn(client, 0, cwd).say("From before.");
      return {};
    })
    .onNotification(acp.methods.agent.session.cancel, () => {
      if (turn) turn.isCancelled = true;
      turn?.cancelled.resolve();
    })
    .onRequest(acp.methods.agent.session.prompt, async ({ params, client }) => {
      const current = new Turn(client, (turn?.number ?? 0) + 1, cwd);
      turn = current;
      const text = params.prompt.map((block) => (block.type === "text" ? block.text : "")).join("");
      const script = SCRIPTS.find((word) => text.toLowerCase().split(/\W+/).includes(word));
      await current.update({
        sessionUpdate: "available_commands_update",
        availableCommands: [{ name: "review", description: "Review" }],
      });
      await current.update({ sessionUpdate: "usage_update", used: 50, size: 1000 });
      await (script ? current[script]() : current.say(`Turn ${current.number}: you said ${text}`));
      return {
        stopReason: current.isCancelled ? "cancelled" : "end_turn",
        usage: { inputTokens: 50, outputTokens: 5 },
      };
    })
    .connect(acp.ndJsonStream(output, Bun.stdin.stream()));
}

writeSync(2, "scripted agent: starting\n");
if (mode === "die") crash();
if (mode === "stubborn") process.on("SIGTERM", () => {});
if (mode === "stubborn" || mode === "silent") stayAlive();
if (mode !== "silent") await serve().closed;
if (mode !== "stubborn" && mode !== "silent") process.exit(0);
