import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { createSessionState, outcomeOf } from "#model";
import { Pacing } from "../../../packages/model/src/pacing";
import { demoEvents } from "../src/input/demo";
import { APP, inTerminal, runPiped } from "./support/app";
import { eventually, jsonLines, scratchFolders } from "./support/scratch";

setDefaultTimeout(60_000);

const scratch = scratchFolders();
const call = (id, tool, status, more = {}) => ({ type: "tool", id, tool, status, ...more });
const bash = (id, status, more) =>
  call(id, "bash", status, { input: { command: `job ${id}` }, ...more });
const plain = async (...events) => (await runPiped([], { input: jsonLines(...events) })).stdout;

test("it prints prompts, replies, headers, diffs, todos and the end of a failure's output", async () => {
  const output = Array.from({ length: 12 }, (_, index) => `row ${index}`).join("\n");
  expect(
    await plain(
      { type: "session", title: "Tidy up", cwd: "/project" },
      { type: "text", role: "user", text: "Go" },
      { type: "text", role: "reasoning", text: "private" },
      { type: "text", id: "m", text: "On \x1b[3" },
      { type: "text", id: "m", text: "1mit.\ncompleted  bash   forged\n" },
      call("r", "read", "running", { input: { filePath: "/project/a.ts" }, at: 0 }),
      call("r", "read", "completed", { output: "secret\nlines", at: 12 }),
      call("e", "edit", "completed", {
        input: { filePath: "Makefile", oldString: "\tcc", newString: "\tcc\t-O" },
      }),
      call("t", "todowrite", "completed", {
        input: { todos: [{ content: "Ship", status: "in_progress" }] },
      }),
      bash("x", "completed", { output, metadata: { exit: 2 } }),
      bash("open", "running", { output: "10%\r99%" }),
    ),
  ).toBe(`session: Tidy up

user: Go

assistant: On it.
  completed  bash   forged

completed  read   a.ts • 2 lines (12ms)
completed  edit   Makefile • +1 −1
    -         cc
    +         cc      -O
completed  todo   Ship • 0 of 1 done
    doing: Ship
failed     bash   job x • exit 2
    … 4 lines above
${output
  .split("\n")
  .slice(4)
  .map((line) => `    ${line}`)
  .join("\n")}
unfinished bash   job open
    99%
`);
});

test("each call is written once in any order, and a late failure adds one line", async () => {
  const early = { type: "tool", id: "a", status: "completed" };
  const late = bash("b", "error", { error: "disk full" });
  expect(
    (
      await plain(
        early,
        bash("a", "running"),
        bash("b", "completed"),
        bash("b", "completed"),
        late,
        late,
        {
          ...early,
          id: "nameless",
        },
      )
    ).split("\n"),
  ).toEqual([
    "completed  bash   job a",
    "completed  bash   job b",
    "correction: failed bash   job b • disk full",
    "completed  tool",
    "",
  ]);
});

test("it streams, and ends quietly when its reader closes", async () => {
  const child = Bun.spawn(
    ["bash", "-c", `"$@" | head -n 1; echo "status \${PIPESTATUS[0]}"`, "-", ...APP],
    {
      stdin: "pipe",
      stderr: "pipe",
    },
  );
  const reader = child.stdout.getReader();
  child.stdin.write(jsonLines(bash("first", "completed")));
  await child.stdin.flush();
  expect(Buffer.from((await reader.read()).value).toString()).toStartWith(
    "completed  bash   job first\n",
  );
  let more = 0;
  await eventually(() => {
    Promise.try(() => child.stdin.write(jsonLines(bash(`${more++}`, "completed")))).catch(() => {});
    return child.exitCode !== null;
  });
  expect([Buffer.from((await reader.read()).value).toString(), await child.stderr.text()]).toEqual([
    "status 0\n",
    "",
  ]);
});

test("on a terminal it keeps an output's colours, and a long path fits one line", async () => {
  const read = call("r", "read", "completed", {
    input: { filePath: `${"長い/".repeat(50)}最終版.md` },
  });
  using app = inTerminal([
    ...APP,
    "--plain",
    scratch().write(
      "s",
      jsonLines(bash("a", "error", { output: "\x1b[31mred\x1b[0m plain" }), read),
    ),
  ]);
  await app.shows("最終版.md");
  expect(app.written()).toContain("\x1b[31mred\x1b[0m plain");
  expect(app.text().trimEnd().split("\n").at(-1)).toMatch(/^completed +read +長い.*….*最終版\.md$/);
});

test("a plugin's own renderer speaks for its tool", async () => {
  const source =
    'import { ToolRegistry } from "toolglow";\nToolRegistry.register({ name: "ship", render: (props) => <text>shipped to {props.input.to}</text> });';
  const input = jsonLines(call("a", "ship", "completed", { input: { to: "mars" } }));
  expect(
    (await runPiped(["--plugin", scratch().write("ship.tsx", source)], { input })).stdout,
  ).toBe("completed  shipped to mars\n");
});

test("--json, read back, shows the same session", async () => {
  const events = (await runPiped(["--json"])).stdout;
  const [direct, again, twice] = await Promise.all([
    runPiped([]),
    runPiped([], { input: events }),
    runPiped(["--json"], { input: events }),
  ]);
  expect(direct.stdout).toContain("failed     bash   bun test retry");
  expect(again.stdout).toBe(direct.stdout);
  const parsed = (text) =>
    text
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
  expect(parsed(twice.stdout)).toEqual(parsed(events));
  expect(parsed(events)[0]).toMatchObject({ type: "session", version: 1 });
});

test("an unknown status is named, and a time written as text still counts", async () => {
  expect(
    await plain(
      bash("a", "running", { at: "1000" }),
      bash("a", "completed", { at: "1340" }),
      bash("b", "failed"),
    ),
  ).toBe(
    'completed  bash   job a (340ms)\n\nwarning: Ignored the status "failed" of call b: use pending, running, completed or error.\n\nunfinished bash   job b\n',
  );
});

// Users keep such logs. The fixture must never change: a new version of the format gets a file of its own.
test("an event log of version 1 opens whole", async () => {
  const file = join(import.meta.dir, "fixtures/events-v1.jsonl");
  expect((await runPiped([file])).stdout.split("\n").filter(Boolean)).toEqual([
    "session: Version 1",
    "user: Tidy up",
    "completed  task > read   a.ts • 3 lines",
    "completed  task   clean • 1 call (2.4s)",
    "failed     bash   make • exit 2",
    "    no rule",
    "denied     bash   rm -r out",
    "warning: Low on credit",
  ]);
  expect((await runPiped(["stats", file])).stdout).toContain(
    "tokens  120 in (100 cached), 30 out\ncost    $0.50",
  );
});

test("a broken line is counted, and the rest is shown", async () => {
  const input = `${jsonLines(bash("a", "completed"))}{"type":\n${jsonLines(bash("b", "completed"))}`;
  expect(await runPiped([], { input })).toEqual({
    stdout: "completed  bash   job a\ncompleted  bash   job b\n",
    stderr: expect.stringMatching(/^standard input: skipped line 2: .+\n$/),
    status: 0,
  });
});

test.each([
  ["a missing file", () => [scratch().path("gone")], 1, /no such file/i],
  ["an empty file", () => [scratch().write("empty", "")], 1, /is empty/],
  ["an unknown kind of file", () => [scratch().write("other", '{"a":1}\n')], 1, /format/],
  ["an unknown flag", () => ["--zzzzzz"], 2, /unknown option/],
  ["an unknown theme", () => ["--theme", "neon"], 2, /mocha/],
  ["an unknown format", () => ["--format", "csv", "-"], 2, /claude-session/],
  ["a bad speed", () => ["--speed", "0"], 2, /above 0/],
  ["two kinds of output", () => ["--plain", "--json"], 2, /cannot be used with/],
])("%s gets one line and its status", async (_, parameters, status, cause) => {
  const result = await runPiped(parameters());
  expect(result).toEqual({ stdout: "", stderr: expect.stringMatching(/^toolglow: .*\n$/), status });
  expect(result.stderr).toMatch(cause);
});

describe("a replay", () => {
  const paced = (events) => {
    const pacing = new Pacing();
    return events.flatMap((event) => pacing.steps(event));
  };

  test("shows each stage of a quick call, and shortens a long gap", () => {
    const steps = paced([
      bash("a", "running", { at: 1000 }),
      bash("a", "completed", { at: 1005 }),
      bash("b", "completed", { at: 9e6 }),
    ]);
    expect(
      steps.map(({ delay, event }) => `${delay} ${event.id} ${event.status} ${event.at ?? "-"}`),
    ).toEqual([
      "0 a pending -",
      "240 a running 1000",
      "320 a completed 1005",
      "2000 b pending -",
      "240 b running -",
      "320 b completed 9000000",
    ]);
  });

  test("of the demo has a diff within 4 s, then a request, a failure and a success", () => {
    const pacing = new Pacing(true);
    const state = createSessionState();
    const firsts = new Map();
    let time = 0;
    for (const { delay, event } of demoEvents().flatMap((each) => pacing.steps(each))) {
      time += delay;
      const [call] = state.apply(event);
      const what = call?.kind === "call" && `${call.tool} ${outcomeOf(call)}`;
      if (!firsts.has(what)) firsts.set(what, time);
    }
    const story = ["edit completed", "bash waiting", "bash failed", "bash completed"];
    expect([...firsts.keys()].filter((what) => story.includes(what))).toEqual(story);
    expect(firsts.get("edit completed")).toBeLessThan(3000);
    expect(firsts.get("read completed") - firsts.get("read running")).toBeLessThan(20);
    expect(time).toBeLessThan(30_000);
  });
});

const shared = join(import.meta.dir, "../../../../shared");
describe.skipIf(!existsSync(shared))(
  "the shared inputs (skipped where ../shared is absent)",
  () => {
    const hard = async (name) => {
      const result = await runPiped([join(shared, "hard-inputs", name)]);
      expect(result.status).toBe(0);
      return result.stdout;
    };

    test.each([
      [
        "control-codes",
        /red word then plain[\s\S]*beforeafter[\s\S]*src\/main\.ts[\s\S]*see this link[\s\S]*split green/,
        /\x1b|\[31m|NEW-TITLE|Q0xJUA/,
      ],
      [
        "overwrites",
        /fetch 100%\n +saved[\s\S]*first line\n +second line\n[\s\S]* cat\n/,
        /15%|60%/,
      ],
      ["odd-text", /half \ufffd emoji[\s\S]*最終版\.md[\s\S]*cat <<EOF.*EOF\n/, /[\x00\x07]/],
      [
        "wrong-shapes",
        /real item[\s\S]*ls -la[\s\S]*new text/,
        /undefined|NaN|\[object|^(?!completed| {4}|$)/m,
      ],
      [
        "out-of-order",
        /^completed +bash +echo late-start.*\n(?:completed.*\n){4}unfinished +bash +sleep forever\n$/,
        /correction/,
      ],
      [
        "durations",
        /edge \(1m 0s\)\n.*hours \(2h 0m\)\n.*backwards\n.*fraction \(8ms\)\n.*untimed\n/,
        /60\.0s/,
      ],
    ])("%s", async (name, wanted, unwanted) => {
      const text = await hard(`${name}.jsonl`);
      expect(text).toMatch(wanted);
      expect(text).not.toMatch(unwanted);
    });

    test("every way of saving a file prints the same", async () => {
      const texts = await Promise.all(
        readdirSync(join(shared, "hard-inputs/saved-as")).map((name) => hard(`saved-as/${name}`)),
      );
      expect(new Set(texts).size).toBe(1);
      expect(texts[0]).toMatch(/completed +read[\s\S]*failed +bash/);
    });

    test.each([
      "claude-session/plan-ask-denied.jsonl",
      "codex-rollout/patch-web-unfinished.jsonl",
      "acp/opencode.jsonl",
    ])("%s shows the same after --json", async (name) => {
      const file = join(shared, "transcripts", name);
      const [direct, events] = await Promise.all([runPiped([file]), runPiped([file, "--json"])]);
      expect(direct.stdout).toContain("completed ");
      expect((await runPiped([], { input: events.stdout })).stdout).toBe(direct.stdout);
    });
  },
);

test("piped text keeps a whole command", async () => {
  const command = `cd /shop && echo ${"word ".repeat(1000)}end`;
  const input = jsonLines(
    { type: "session", cwd: "/shop" },
    {
      type: "tool",
      id: "a",
      tool: "bash",
      status: "completed",
      input: { command, description: "Talk" },
    },
  );
  expect((await runPiped([], { input })).stdout).toContain(command);
});
