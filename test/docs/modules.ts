import { beforeAll, expect, test } from "bun:test";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { type Block, fileOf, isTest } from "./blocks";
import { type Files, failureOf, type MakeProject, runBun, typeErrors } from "./project";

const SLOW = 120_000;

const MY_AGENT = `import { simulateReadableStream, ToolLoopAgent } from "ai";
import { MockLanguageModelV4 } from "ai/test";
const tokens = { total: 1, noCache: 1, cacheRead: 0, cacheWrite: 0, text: 1, reasoning: 0 };
const finish = { type: "finish", finishReason: { unified: "stop", raw: "" }, usage: { inputTokens: tokens, outputTokens: tokens } } as const;
const doStream = async () => ({ stream: simulateReadableStream({ chunks: [finish] }) });
export const agent = new ToolLoopAgent({ model: new MockLanguageModelV4({ doStream }) });`;

const MY_MODEL = `import { setTracingDisabled } from "@openai/agents";
import { assistantMessage, ScriptedModel } from "@openai/agents/testing";
setTracingDisabled(true);
export const model = new ScriptedModel([[assistantMessage("Done.")]]);`;

const MY_SERVER = `const events = ["RUN_STARTED", "RUN_FINISHED"].map((type) => ({ type, threadId: "t", runId: "r" }));
const body = events.map((event) => "data: " + JSON.stringify(event) + "\\n\\n").join("");
const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response(body) });
server.unref();
export const url = server.url.href;`;

/** What a page takes the reader to have, by the name that it imports. */
const READERS_OWN = { "my-agent": MY_AGENT, "my-model": MY_MODEL, "my-server": MY_SERVER };

/** Type-checks and runs the modules of a manual in a user's project. `snippets` are more modules, by file name. */
export function moduleTests(
  modules: Block[],
  makeProject: MakeProject,
  snippets: Files = {},
): void {
  const standIns = Object.entries(READERS_OWN).flatMap(([name, text]) =>
    modules
      .filter(({ code }) => code.includes(`./${name}`))
      .map((block) => [join(fileOf(block), `../${name}.ts`), text]),
  );
  let folder: string;

  beforeAll(async () => {
    const written = modules.map((block) => [fileOf(block), block.code]);
    folder = await makeProject({ ...Object.fromEntries([...written, ...standIns]), ...snippets });
    // In the project, it imports the same toolglow as the modules do.
    copyFileSync(join(import.meta.dir, "run-modules.ts"), join(folder, "run-modules.ts"));
  });

  test("type-check", async () => expect(await typeErrors(folder)).toBe(""), SLOW);

  test(
    "run",
    async () => {
      const programs = modules.filter((block) => !isTest(block)).map(fileOf);
      const files = [...programs, ...Object.keys(snippets)];
      const run = await runBun(folder, ["test", "./run-modules.ts"], files.join("\n"));
      expect(failureOf(run)).toBe("");
      expect(run.stderr).toContain(` ${files.length} pass`);
    },
    SLOW,
  );

  test(
    "pass, where they are tests",
    async () => {
      const files = modules.filter(isTest).map((block) => `./${fileOf(block)}`);
      const run = await runBun(folder, ["test", ...files]);
      expect(failureOf(run)).toBe("");
      expect(run.stderr).toContain(`across ${files.length} files`);
    },
    SLOW,
  );
}
