import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "../apps/session/test/support/app";
import { eventually, jsonLines } from "../apps/session/test/support/scratch";
import { commandsOf, settingFiles } from "./agents";
import { LAB } from "./install";
import { REQUEST_LOG } from "./model/server";
import { prepareLab, Sandbox } from "./sandbox";
import { INTERRUPT_FILE } from "./scenes";

setDefaultTimeout(240_000);
const obstacle = prepareLab();
const rules = { allow: [], deny: [] };

const SDK_PROGRAM = `import { query } from ${JSON.stringify(join(LAB, "adapters/node_modules/@anthropic-ai/claude-agent-sdk/sdk.mjs"))};
import { claudeAgent, runAgent } from ${JSON.stringify(join(import.meta.dir, "../packages/agent/src"))};
const agent = claudeAgent(query, { pathToClaudeCodeExecutable: process.env.CLAUDE_CODE_EXECUTABLE });
await runAgent(agent, { record: "../events.jsonl", resume: "../events.jsonl" });`;

const hosted = (agent) =>
  `toolglow run --record ../events.jsonl --resume ../events.jsonl -- ${commandsOf({ agent, rules }).hosted}`;
const WAYS = [
  ["the Claude Agent SDK", "claude", "bun ../agent.ts"],
  ...["claude", "codex", "gemini", "opencode"].map((agent) => [
    `${agent} over ACP`,
    agent,
    hosted(agent),
  ]),
];

function open(sandbox, command) {
  const app = inTerminal(sandbox.command(command), { cwd: sandbox.project, size: [110, 60] });
  return {
    ...app,
    async say(text) {
      await app.shows("Type a message");
      await eventually(() => !/Starting|cancel the turn|stop the agent/.test(app.text()));
      app.type(`${text}\r`);
    },
    async answer(text) {
      await app.shows("then enter;");
      await Bun.sleep(400);
      app.type(`${text}\r`);
    },
  };
}

describe.skipIf(obstacle !== undefined)(
  obstacle ? `conversations: ${obstacle}` : "conversations",
  () => {
    test.concurrent.each(WAYS)(
      "%s: an approval, a refusal with a reason, a cancel, and a resume",
      async (_name, agent, command) => {
        using sandbox = new Sandbox({ ...settingFiles({ rules }), "agent.ts": SDK_PROGRAM });
        const has = (name) => existsSync(join(sandbox.project, name));
        const requests = () => readFileSync(join(sandbox.folder, REQUEST_LOG), "utf8");
        {
          using app = open(sandbox, command);
          await app.say(`SCENE:${agent}Allow`);
          await app.answer("y");
          await app.shows("That is made.");
          await app.say(`SCENE:${agent}Refuse`);
          await app.answer("leave that file alone");
          await eventually(() => requests().includes("leave that file alone"));
          await app.say(`SCENE:${agent}Cancel`);
          await app.answer("y");
          await eventually(() => has(INTERRUPT_FILE));
          app.type("\x1b");
          await eventually(
            () => /■ bash .*sleep 25/.test(app.text()) && !app.text().includes("Cancelling"),
          );
          expect(app.text()).toMatch(/[✓–] bash +touch allowed[\s\S]*⊘ bash +touch refused/);
          expect([has("allowed.txt"), has("refused.txt")]).toEqual([true, false]);
          app.type("\x03");
          expect(await app.process.exited).toBe(0);
        }
        using app = open(sandbox, command);
        await app.say("SCENE:resumed");
        await app.shows("Still here.");
        expect(app.text().match(/That is made/g)).toHaveLength(1);
        expect(app.text().match(/bash .*sleep 25/g)).toHaveLength(1);
        expect(
          requests()
            .split("\n")
            .findLast((line) => line.includes("SCENE:resumed") && line.includes("tools")),
        ).toContain("That is made.");
      },
    );

    test.concurrent.each(["claude", "codex", "gemini", "opencode"])(
      "%s over ACP: a reason comes before the next call, and --last goes on from there",
      async (agent) => {
        using sandbox = new Sandbox(settingFiles({ rules }));
        const command = `toolglow run --last -- ${commandsOf({ agent, rules }).hosted}`;
        const requests = () => readFileSync(join(sandbox.folder, REQUEST_LOG), "utf8");
        {
          using app = open(sandbox, command);
          await app.say(`SCENE:${agent}Twice`);
          await app.answer("SCENE:resumed and touch nothing");
          await app.shows("Still here.");
          expect(app.text()).not.toContain("touch second");
          app.type("\x03");
          expect(await app.process.exited).toBe(0);
        }
        using app = open(sandbox, command);
        await app.shows("and touch nothing");
        await app.say("SCENE:again");
        await app.shows("Here again.");
        expect(
          requests()
            .split("\n")
            .findLast((line) => line.includes("SCENE:again") && line.includes("tools")),
        ).toContain("and touch nothing");
      },
    );

    test("codex over ACP: a command that outlives its cancel is listed once", async () => {
      using sandbox = new Sandbox();
      using app = open(sandbox, `toolglow run -- ${commandsOf({ agent: "codex" }).hosted}`);
      await app.say("SCENE:codexTalking");
      await app.shows("tick 2");
      app.type("\x1b");
      await eventually(() => existsSync(join(sandbox.project, "over")));
      await app.say("SCENE:resumed");
      await app.shows("Still here.");
      expect(app.text().match(/bash +for n in/g)).toHaveLength(1);
    });

    test("the Claude Agent SDK: a session that was deleted", async () => {
      const history = { type: "history", data: { claudeSession: crypto.randomUUID() } };
      using sandbox = new Sandbox({
        "agent.ts": SDK_PROGRAM,
        "events.jsonl": jsonLines({ type: "session" }, history),
      });
      using app = open(sandbox, "bun ../agent.ts");
      await app.say("SCENE:resumed");
      await app.shows("Still here.");
      expect(app.text()).toContain("Claude starts afresh");
    });

    test.concurrent.each(WAYS.slice(0, 2))(
      "%s: Esc stops a turn that Claude began by itself",
      async (_name, _agent, command) => {
        using sandbox = new Sandbox({ ...settingFiles({}), "agent.ts": SDK_PROGRAM });
        using app = open(sandbox, command);
        await app.say("SCENE:ownTurn");
        await eventually(() => existsSync(join(sandbox.project, INTERRUPT_FILE)));
        await app.shows("cancel the turn");
        app.type("\x1b");
        await eventually(() => /■ bash .*sleep 25/.test(app.text()));
        await app.say("SCENE:resumed");
        await app.shows("Still here.");
      },
    );

    test.concurrent.each(WAYS.slice(0, 2))(
      "%s: a question and a plan",
      async (_name, _agent, command) => {
        using sandbox = new Sandbox({ ...settingFiles({ rules }), "agent.ts": SDK_PROGRAM });
        using app = open(sandbox, command);
        await app.say("SCENE:question");
        await app.answer("2");
        await app.shows("Painted.");
        expect(readFileSync(join(sandbox.folder, REQUEST_LOG), "utf8")).toMatch(
          /Which colour\?\W+Blue/,
        );
        await app.say("SCENE:plan");
        await app.answer("y");
        await app.shows("Planned.");
        expect(app.text()).toMatch(/✓ plan +Paint it/);
      },
    );
  },
);
