import { describe, expect, test } from "bun:test";
import { groupFailures, netChanges, outcomeOf } from "../../../model/src";
import { renderSession, toText } from "../../../ui/src/render";
import { shellCommand } from "../../src/formats/shared/shell";
import { callsOf, eventsOf, play } from "./play";
import { claude, codex, gemini } from "./samples";

const drawn = (session): string => toText(renderSession(session, { width: 100 }));
const rollout = (...records) =>
  play("codex-rollout", [{ type: "session_meta", payload: { cwd: "/shed" } }, ...records.flat()]);

const exited = (code, text) =>
  `Wall time: 1 seconds\nProcess exited with code ${code}\nOutput:\n${text}`;
const going = (text) => `Wall time: 1 seconds\nProcess running with session ID 7\nOutput:\n${text}`;
const ending = (id, more) =>
  codex.event({ type: "exec_command_end", call_id: id, exit_code: 0, ...more });
const script = (input, printed, ...inner) => [
  codex.item({ type: "custom_tool_call", call_id: "s", name: "exec", input }),
  ...inner,
  codex.output("s", `Script completed\nWall time 1 seconds\nOutput:\n${printed}`),
];

describe("Codex", () => {
  const [whole, cut] = ["rake.c:4: no such tool\nmake failed\n", "make failed\n"];

  test.each([
    [whole, cut, false],
    [whole, cut, true],
    [cut, whole, false],
    [cut, whole, true],
  ])("the fuller of a command's two outputs is kept, in either order", (own, saved, isReversed) => {
    const results = [
      codex.output("a", exited(2, own)),
      ending("a", { exit_code: 2, aggregated_output: saved }),
    ];
    const call = codex.call("a", "exec_command", { cmd: "make" });
    const session = rollout(call, isReversed ? results.toReversed() : results);
    expect(session.call("a").state.output).toBe(whole);
  });

  test("a job that fails is one failure, with all that its polls saw", () => {
    const session = rollout(
      codex.call("a", "exec_command", { cmd: "make" }),
      codex.output("a", going("one\n")),
      codex.call("b", "write_stdin", { session_id: 7, chars: "y\n" }),
      codex.output("b", going("two\n")),
      codex.call("c", "write_stdin", { session_id: 7 }),
      codex.output("c", exited(2, "make: *** Error 1\n")),
    );
    expect(callsOf(session).map(outcomeOf)).toEqual(["failed", "completed", "completed"]);
    expect(session.call("a").state.output).toBe("one\ntwo\nmake: *** Error 1\n");
    expect(session.call("b").state.input.command).toBeUndefined();
    expect(drawn(session)).toContain('(send "y\\n" to) make');
    expect(drawn(session)).toContain("(wait for) make • its job exited 2");
  });

  test("a poll of a command that has no row keeps the failure", () => {
    const poll = codex.call("c", "write_stdin", { session_id: 7 });
    const [group] = groupFailures(rollout(poll, codex.output("c", exited(2, ""))));
    expect(group).toMatchObject({ passed: undefined, aside: undefined });
  });

  test.each(['{"message":"Wait timed out.","timed_out":true}', '{"status":{},"timed_out":true}'])(
    "a wait that answers %s has no tick",
    (answer) => {
      const session = rollout(codex.call("a", "wait_agent", {}), codex.output("a", answer));
      expect(outcomeOf(session.call("a"))).toBe("ended");
      expect(drawn(session)).toContain("the wait timed out");
    },
  );

  test("a script is named by its commands, and a later poll by the one that still runs", () => {
    const code =
      'for (const one of [{ cmd: "ls" }, { "cmd": `make all`, dir }]) await tools.exec_command(one)';
    const session = rollout(
      script(code, '{"chunk_id":"1","session_id":7,"output":""}'),
      codex.call("c", "write_stdin", { session_id: 7 }),
    );
    expect(drawn(session)).toMatch(/script +ls; make all.*\(wait for\) make all/s);
  });

  test("a script's failed call is listed once", () => {
    const code = 'await tools.exec_command({cmd:"ls"}); await tools.exec_command({cmd:"make"})';
    const inner = [
      ending("exec-1", { command: "ls" }),
      ending("exec-2", { command: "make", exit_code: 2 }),
    ];
    const groups = groupFailures(rollout(script(code, "", ...inner)));
    expect(groups.map(({ failures }) => failures[0].id)).toEqual(["exec-2"]);
  });

  test.each(["search", "open_page"])(
    "a web %s has its results, or else what was printed",
    (type) => {
      const end = { type: "web_search_end", call_id: "exec-1", action: { type, query: "rakes" } };
      const results = [{ title: "Rakes", url: "https://example.com/", snippet: "Use steel." }];
      const stateOf = (printed, more) =>
        rollout(
          script("text(await tools.web__run({}))", printed, codex.event({ ...end, ...more })),
        ).call("exec-1").state;
      expect(stateOf("", { results })).toMatchObject({
        output: "Use steel.",
        metadata: { results: [{ title: "Rakes" }] },
      });
      expect(stateOf("All about rakes", {}).output).toBe("All about rakes");
    },
  );

  const looking = (id, ...types) => [
    codex.call(id, "exec_command", { cmd: `look ${id}` }),
    ending(id, { cwd: "file:///shed", parsed_cmd: types.map((type) => ({ type, path: id })) }),
  ];

  test("commands that only look around fold, and one that does more does not", () => {
    const looks = ["read", "read", "search", "list_files"].map((type, id) =>
      looking(`${id}`, type),
    );
    const text = drawn(rollout(...looks, looking("more", "read", "unknown")));
    expect(text).toContain("2 reads, 1 search, 1 listing");
    expect(text).toMatch(/bash +look more/);
  });

  test("a file that a command has read is not new when it is added", () => {
    const changes = { "/shed/rake": { type: "add", content: "steel\n" } };
    const added = codex.event({ type: "patch_apply_end", call_id: "exec-1", changes });
    const [change] = netChanges(rollout(looking("rake", "read"), added));
    expect(change).toMatchObject({
      diff: undefined,
      note: expect.stringContaining("not recorded"),
    });
  });

  const WINDOWS = String.raw`C:\WINDOWS\System32\WindowsPowerShell\v1.0\powershell.exe`;
  const ENCODING = "try { [Console]::OutputEncoding=[System.Text.Encoding]::UTF8 } catch {}\n";

  test.each([
    [[WINDOWS, "-Command", "Get-Content a.txt"]],
    [
      [
        String.raw`C:\Program Files\PowerShell\7\pwsh.exe`,
        "-NoProfile",
        "-Command",
        "Get-Content a.txt",
      ],
    ],
    [["powershell", "-nologo", "-command", `${ENCODING}Get-Content a.txt`]],
    [`${JSON.stringify(WINDOWS)} -Command 'Get-Content a.txt'`],
    [
      String.raw`"C:\\Program Files\\PowerShell\\7\\pwsh.exe" -NoProfile -Command "Get-Content "'a.txt'`,
    ],
  ])("PowerShell's wrapper is dropped from %j", (command) => {
    expect(shellCommand(command)).toBe("Get-Content a.txt");
  });

  test("a PowerShell that is given more than a script stays whole", () => {
    expect(shellCommand(["pwsh", "-File", "a.ps1"])).toBe("pwsh -File a.ps1");
  });
});

test("what is meant for the model is no output", () => {
  const silent = play("claude-session", [
    claude.call("a", "Bash", { command: "mkdir out" }),
    claude.result("a", "(Bash completed with no output)"),
  ]);
  expect(silent.call("a").state.output).toBe("");
  const listed = play("gemini-stream", [
    gemini.call("a", "list_directory", { dir_path: "src" }),
    { type: "tool_result", tool_id: "a", status: "success", output: "Listed 4 item(s)." },
  ]);
  expect(drawn(listed)).toContain("4 entries");
});

test("a pass in the folder that Claude Code's shell has moved to proves nothing", () => {
  const session = play("claude-session", [
    claude.call("a", "Bash", { command: "make" }, { cwd: "/shed" }),
    claude.error("a", "Exit code 2"),
    claude.call("b", "Bash", { command: "make" }, { cwd: "/shed/loft" }),
    claude.result("b", "fine"),
  ]);
  expect(groupFailures(session)[0].passed).toBeUndefined();
});

describe.each([false, true])("an MCP result with no words, where isError is %p", (isError) => {
  const structuredContent = { left: 41 };
  const result = { content: [{ type: "text", text: " " }], structuredContent, isError };
  const status = isError ? "failed" : "completed";
  const acp = (start, rawOutput) => [
    { sessionUpdate: "tool_call", toolCallId: "a", ...start },
    { sessionUpdate: "tool_call_update", toolCallId: "a", status, rawOutput },
  ];
  const wrapped = { server: "shed", tool: "stock", arguments: {} };
  const name = "mcp__shed__stock";

  test.each([
    ["acp", acp({ title: name }, result)],
    [
      "acp",
      acp(
        { title: "shed: stock", rawInput: wrapped, _meta: { is_mcp_tool_call: true } },
        { result, error: null },
      ),
    ],
    ["ai-sdk", [{ type: "tool-result", toolCallId: "a", toolName: name, output: result }]],
    ["codex-exec", [codex.completed({ type: "mcp_tool_call", ...wrapped, status, result })]],
    [
      "claude-session",
      [claude.call("a", name, {}), claude[isError ? "error" : "result"]("a", "")].map((record) => ({
        ...record,
        mcpMeta: { structuredContent },
      })),
    ],
  ])("has its structured content in %s", (format, records) => {
    const [call] = callsOf(play(format, records));
    expect(outcomeOf(call)).toBe(status);
    expect(call).toMatchObject({
      tool: "mcp",
      state: { metadata: { server: "shed", tool: "stock" } },
    });
    expect(call.state.result).toEqual(structuredContent);
    expect(JSON.parse(call.state.output)).toEqual(structuredContent);
  });
});

test("an AI SDK tool's value is its result as plain JSON, and its pictures are kept", () => {
  const eventOf = (output) =>
    eventsOf("ai-sdk", [{ type: "tool-result", toolCallId: "a", toolName: "weigh", output }])[0];
  expect(eventOf({ at: new Date(0) }).result).toEqual({ at: "1970-01-01T00:00:00.000Z" });
  expect(eventOf({ grams: 1n }).result).toEqual({ grams: "1" });
  expect(eventOf("words").result).toBe("words");
  const content = [{ type: "image", mimeType: "image/png", data: "AAAA" }];
  expect(eventOf({ content }).metadata.images).toEqual([{ mime: "image/png", data: "AAAA" }]);
});

test("a model's files and sources become events", () => {
  const expected = [
    { type: "file", mime: "image/png", data: "AAAA" },
    { type: "source", url: "https://example.com/", title: "Rakes" },
  ];
  const parts = [
    { type: "file", file: { mediaType: "image/png", base64: "AAAA" } },
    { type: "source", sourceType: "url", url: "https://example.com/", title: "Rakes" },
  ];
  const chunks = [
    { type: "image", mimeType: "image/png", data: "AAAA" },
    { type: "resource_link", uri: "https://example.com/", name: "Rakes" },
  ].map((content) => ({ sessionUpdate: "agent_message_chunk", content }));
  expect(eventsOf("ai-sdk", parts)).toEqual(expected);
  expect(eventsOf("acp", chunks)).toEqual(expected);
});

test("a wait names the script that it waits for, and does not repeat its failure", () => {
  const input = 'text(await tools.exec_command({ cmd: "make" }))';
  const session = rollout(
    codex.item({ type: "custom_tool_call", call_id: "s", name: "exec", input }),
    codex.output("s", "Script running with cell ID 4\nWall time 1 seconds\nOutput:\n"),
    codex.call("w", "wait", { cell_id: "4" }),
    codex.output("w", "Script failed\nWall time 1 seconds\nOutput:\nScript error:\nboom"),
  );
  expect(callsOf(session).map(outcomeOf)).toEqual(["failed", "completed"]);
  expect(drawn(session)).toMatch(/wait +for make • script failed/);
});
