import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { jsonLines, type Scratch, scratchFolders } from "./support/scratch";

setDefaultTimeout(60_000);

const SOURCE = join(import.meta.dir, "../src");
const scratch = scratchFolders();

/** Runs Bun, and tells which packages it had loaded by the end. */
async function run({ write, path }: Scratch, parameters: string[], cache = path("cache")) {
  const report = 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));';
  const child = Bun.spawn(
    [process.execPath, "--preload", write("report.js", report), ...parameters],
    {
      env: { ...process.env, XDG_CACHE_HOME: cache },
      stderr: "pipe",
    },
  );
  const [stdout, loaded] = await Promise.all([child.stdout.text(), child.stderr.text()]);
  return { stdout, loaded, usedBabel: /@babel.core.lib/.test(loaded) };
}

const view = ({ write }: Scratch, word: string): string[] => [
  "--preload",
  join(SOURCE, "preload.ts"),
  write("view.tsx", `console.log(${JSON.stringify(word)} satisfies string);`),
];

describe("compiled JSX", () => {
  test("comes from Babel only for text that is new", async () => {
    const place = scratch();
    expect(await run(place, view(place, "one"))).toMatchObject({
      stdout: "one\n",
      usedBabel: true,
    });
    expect(await run(place, view(place, "one"))).toMatchObject({
      stdout: "one\n",
      usedBabel: false,
    });
    expect(await run(place, view(place, "two"))).toMatchObject({
      stdout: "two\n",
      usedBabel: true,
    });
  });

  test("is stored once by runs that race", async () => {
    const place = scratch();
    const parameters = view(place, "one");
    const runs = await Promise.all(
      [1, 2, 3].map(() => run(scratch(), parameters, place.path("cache"))),
    );
    expect(runs.map(({ stdout }) => stdout)).toEqual(["one\n", "one\n", "one\n"]);
    expect(readdirSync(place.path("cache/toolglow/compiled"))).toHaveLength(1);
  });

  test("needs no cache that can be written", async () => {
    const place = scratch();
    expect((await run(place, view(place, "one"), place.write("a-file", ""))).stdout).toBe("one\n");
  });
});

test.each([[[]], [["--conditions=browser"]]])(
  "Solid is its client build with the flags %j",
  async (flags) => {
    const place = scratch();
    const check = `(await import(${JSON.stringify(join(SOURCE, "../../../packages/ui/src/host/reactivity"))})).assertReactive();`;
    const script = place.write("check.ts", `${check} console.log("reactive");`);
    expect(
      (await run(place, [...flags, "--preload", join(SOURCE, "preload.ts"), script])).stdout,
    ).toBe("reactive\n");
  },
);

test.each(["--help", "stats"])("%s loads no UI and no Babel", async (command) => {
  const place = scratch();
  const file = place.write(
    "calls.jsonl",
    jsonLines({ type: "tool", id: "1", tool: "bash", status: "completed" }),
  );
  const { stdout, loaded } = await run(place, [join(SOURCE, "dev.ts"), command, file]);
  expect(stdout).toContain("calls");
  expect(loaded).toContain("commander");
  expect(loaded).not.toMatch(/@opentui|solid-js|@babel/);
});
