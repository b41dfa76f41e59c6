import { beforeAll, describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { releasedBlocks } from "../docs/blocks";
import { moduleTests } from "../docs/modules";
import { failureOf, type MakeProject, runBun, typeErrors } from "../docs/project";

const FIXTURES = join(import.meta.dir, "fixtures");
const SLOW = 120_000;

const read = (path: string): string => readFileSync(join(FIXTURES, path), "utf8");

/** A module that imports each name of a list by entry point. It checks and runs only while all of them are there. */
function importsOf(list: string, keyword: "import" | "import type"): string {
  const lines = Object.entries<string[]>(JSON.parse(read(list))).flatMap(
    ([entry, names], index) => [
      `${keyword} { ${names.map((name) => `${name} as ${name}_${index}`).join(", ")} } from "${entry}";`,
      `${keyword.replace("import", "export")} { ${names.map((name) => `${name}_${index}`).join(", ")} };`,
    ],
  );
  return lines.join("\n");
}

/** Goes on from the recording with a model that says what it was sent. */
const RESUME = `import { simulateReadableStream, ToolLoopAgent } from "ai";
import { MockLanguageModelV4 } from "ai/test";
import { aiSdkAgent, runAgent } from "toolglow/agent";

async function doStream({ prompt }) {
  console.error(JSON.stringify(prompt));
  const finish = { type: "finish", finishReason: { unified: "stop" }, usage: { inputTokens: {}, outputTokens: {} } };
  return { stream: simulateReadableStream({ chunks: [finish] }) };
}
const agent = aiSdkAgent(new ToolLoopAgent({ model: new MockLanguageModelV4({ doStream }) }));
await runAgent(agent, { prompt: "again", resume: "recording.jsonl" });`;

/** Holds a project's toolglow to all that has been released. The fixtures were written by each release's own code. */
export function releaseTests(makeProject: MakeProject): void {
  describe("the manual of 0a361c4", () => moduleTests(releasedBlocks(FIXTURES), makeProject));

  describe("the manual of fec88c8", () =>
    moduleTests(releasedBlocks(join(FIXTURES, "fec88c8/manual")), makeProject));

  describe("fec88c8", () => {
    let folder: string;

    beforeAll(async () => {
      folder = await makeProject({
        "names.ts": importsOf("fec88c8/names.json", "import"),
        "types.ts": importsOf("fec88c8/types.json", "import type"),
        "describe-log.js": read("describe-log.js"),
        "resume.js": RESUME,
        "log.jsonl": read("fec88c8/log.jsonl"),
        "recording.jsonl": read("fec88c8/recording.jsonl"),
      });
    });

    test(
      "its names and types are still exported",
      async () => {
        expect(await typeErrors(folder)).toBe("");
        const run = await runBun(folder, ["--preload", "@opentui/solid/preload", "names.ts"]);
        expect(failureOf(run)).toBe("");
      },
      SLOW,
    );

    test.each(["log", "recording"])(
      "its %s opens whole",
      async (name) => {
        const { stdout, stderr } = await runBun(folder, ["describe-log.js", `${name}.jsonl`]);
        expect(stdout + stderr).toBe(read(`fec88c8/${name}.entries.txt`));
      },
      SLOW,
    );

    test(
      "its recording gives the model its whole history",
      async () => {
        const run = await runBun(folder, ["resume.js"]);
        expect(failureOf(run)).toBe("");
        const messages = JSON.parse(run.stderr);
        const turn = ["user", "assistant", "tool", "assistant"];
        const roles = [...turn, ...turn, "user", "assistant", "user"];
        expect(messages.map(({ role }) => role)).toEqual(roles);
        expect(run.stderr).toMatch(/Edited\..*keep that file.*Message 3: thanks.*again/);
      },
      SLOW,
    );
  });
}
