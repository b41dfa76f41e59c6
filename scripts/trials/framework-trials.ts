import { beforeAll, describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "../../apps/session/test/support/app";
import { eventually } from "../../apps/session/test/support/scratch";
import { quit } from "../../apps/session/test/support/talking";
import { call, serveModel, toldIn } from "../../packages/agent/test/scripted-openai";
import { createProject, type Packed } from "./project";

const STEPS = [
  { calls: [call("orders")] },
  { calls: [call("refund", { order: 1 })] },
  { calls: [call("refund", { order: 2 })] },
  { calls: [call("refund", { order: 9 })] },
  { text: "One was refunded.", end: "length" },
];

const NO_TELEMETRY = {
  MASTRA_TELEMETRY_DISABLED: "1",
  MASTRA_OFFLINE: "1",
  LANGSMITH_TRACING: "false",
  LANGCHAIN_TRACING_V2: "false",
};

/** The packages that an example tells its reader to install. */
function packagesOf(example: string): string[] {
  const text = readFileSync(join(import.meta.dir, "../..", example), "utf8");
  return /npm install (.+)/.exec(text)?.[1]?.split(" ") ?? [];
}

/** Runs each framework's example as it is shipped, on a scripted model. */
export function frameworkTrials(node: string, packed: Packed): void {
  describe.each(["mastra", "langgraph"])("%s.js", (name) => {
    const example = `examples/frameworks/${name}.js`;
    const { folder, installed } = createProject(packed, packagesOf(example), node);

    beforeAll(installed);

    test("asks before a refund, shows how each call went, and resumes", async () => {
      const served = await serveModel("Chat Completions", STEPS);
      const { requests } = served;
      using server = served.server;
      const env = { ...NO_TELEMETRY, OPENAI_API_KEY: "none", OPENAI_BASE_URL: server.url.href };
      const start = () => inTerminal([node, example], { cwd: folder, env, size: [100, 50] });

      using first = start();
      await first.shows("Type a message");
      first.type("Refund them\r");
      for (const [index, answer] of ["y", "n", "y"].entries()) {
        await eventually(() => requests.length === index + 2);
        await first.shows("Allow");
        // A prompt ignores keys for a moment, so that typing cannot answer it.
        await Bun.sleep(1000);
        first.type(`${answer}\r`);
      }
      await first.shows("limit of output tokens");
      expect(first.text()).toMatch(/✓ orders[\s\S]*✓ refund[\s\S]*denied[\s\S]*✗ refund/);
      expect(first.text()).toMatch(/2 +Teapot +paid/);
      expect(first.text()).toContain("There is no order 9.");
      await quit(first);

      using second = start();
      await second.shows("One was refunded.");
      second.type("And now?\r");
      await second.shows("Done.");
      const told = toldIn(requests.at(-1));
      expect(told).toContain("user: Refund them");
      expect(told.filter((line) => line.includes('"refunded"'))).toHaveLength(1);
      expect(told.slice(-2)).toEqual(["assistant: One was refunded.", "user: And now?"]);
      await quit(second);
    });
  });
}
