import { describe, expect, test } from "bun:test";
import { outcomeOf } from "#model";
import { isWrapper } from "../../../model/src/call";
import { fromTranscript } from "../../src";
import { callsOf, linesOf, play } from "./play";
import { acp, claude, codex, gemini, opencode } from "./samples";

const outcomes = (format, records) =>
  callsOf(play(format, records))
    .filter((call) => !isWrapper(call))
    .map((call) => `${outcomeOf(call)} ${call.tool}`);
const outputs = (format, records) =>
  callsOf(play(format, records)).map(({ state }) => state.output);

describe("Codex, saved", () => {
  const meta = (more = {}) => ({
    type: "session_meta",
    payload: { id: "s", history_mode: "paginated", ...more },
  });
  const script = (id, input) =>
    codex.item({ type: "custom_tool_call", call_id: id, name: "exec", input });
  const ran = (id, how = "completed", text = "") =>
    codex.item({
      type: "custom_tool_call_output",
      call_id: id,
      output: `Script ${how}\nWall time 0.1 seconds\nOutput:\n${text}`,
    });
  const command = (id, exit_code) =>
    codex.event({
      type: "item_completed",
      item: {
        type: "CommandExecution",
        id: `exec-${id}`,
        command: ["sh", "-c", "make"],
        exit_code,
        aggregated_output: "no rule",
      },
    });
  const RUN = 'await tools.exec_command({ cmd: "make" });';
  const ONE = 'text(await tools.exec_command({ cmd: "make" }))';

  test.each([
    [
      "a wrapper gives way to its command",
      [meta(), script("a", ONE), command(1, 2), ran("a")],
      ["failed bash"],
    ],
    [
      "a command with no record is ended",
      [meta({ history_mode: "legacy" }), script("a", RUN + RUN), ran("a")],
      ["ended script"],
    ],
    [
      "a script fails with any of its calls",
      [meta(), script("a", RUN + RUN), command(1, 0), command(2, 1), ran("a")],
      ["failed script", "completed bash", "failed bash"],
    ],
    [
      "a script that throws",
      [meta(), script("a", "throw 1"), ran("a", "failed", "Script error:\n1")],
      ["failed script"],
    ],
    [
      "a header that starts with the command",
      [
        codex.call("a", "exec_command", { cmd: "x" }),
        codex.output(
          "a",
          "Command: x\nOutput:\nChunk ID: 1\nWall time: 1 seconds\nProcess exited with code 3\nOutput:\n",
        ),
      ],
      ["failed bash"],
    ],
    [
      "a plan that was refused",
      [
        codex.call("a", "update_plan", {}),
        codex.output("a", "failed to parse function arguments: unknown variant"),
      ],
      ["failed todowrite"],
    ],
    [
      "a subagent that errs",
      [
        codex.call("a", "spawn_agent", { message: "Look" }),
        codex.output("a", '{"agent_id":"g"}'),
        codex.call("b", "wait_agent", {}),
        codex.output("b", '{"status":{"g":{"errored":"No room"}}}'),
      ],
      ["failed task", expect.stringMatching(/^completed/)],
    ],
    [
      "a fork's inherited call",
      [
        meta({ subagent_history_start_ordinal: 2 }),
        { ...codex.call("a", "exec_command", { cmd: "x" }), ordinal: 1 },
      ],
      [],
    ],
  ])("%s", (_name, records, expected) => {
    expect(outcomes("codex-rollout", records)).toEqual(expected);
  });

  test("a failed turn, a rolled back one and an image are told", () => {
    const session = play("codex-rollout", [
      codex.event({ type: "user_message", message: "", local_images: ["/a.png"] }),
      codex.event({ type: "task_complete", error: { message: "Busy" } }),
      codex.event({ type: "thread_rolled_back", num_turns: 1 }),
    ]);
    expect(linesOf(session)).toEqual([
      "user: [image]",
      "error: Busy",
      expect.stringContaining("rewound"),
    ]);
    expect(session.entries[0].isRewound).toBe(true);
  });

  test("tokens that are reported twice count once", () => {
    const usage = { input_tokens: 100, output_tokens: 10 };
    const count = codex.event({
      type: "token_count",
      info: { total_token_usage: usage, last_token_usage: usage },
    });
    expect(play("codex-rollout", [count, count]).usage).toMatchObject({ input: 100, output: 10 });
  });
});

describe("Claude Code", () => {
  const bash = claude.call("a", "Bash", { command: "make" });

  test.each([
    [
      "a denial in any words",
      [bash, claude.error("a", "Not today", { toolDenialKind: "permission-rule" })],
      "denied bash",
    ],
    [
      "an interrupt in the words of a denial",
      [
        bash,
        claude.error("a", "The user doesn't want to proceed with this tool use.", {
          toolDenialKind: "interrupted",
        }),
      ],
      "cancelled bash",
    ],
    [
      "success: false",
      [claude.call("a", "TaskUpdate", {}), claude.result("a", "No task", { success: false })],
      "failed todowrite",
    ],
    [
      "a page that is missing",
      [claude.call("a", "WebFetch", { url: "u" }), claude.result("a", "", { code: 503 })],
      "failed webfetch",
    ],
    [
      "a subagent's API error",
      [claude.call("a", "Task", {}), claude.result("a", "API Error: 500 Down")],
      "failed task",
    ],
    [
      "an answer about one",
      [claude.call("a", "Task", {}), claude.result("a", "I saw API Error: 500")],
      "completed task",
    ],
  ])("%s", (_name, records, expected) => {
    expect(outcomes("claude-session", records)).toEqual([expected]);
  });

  test("tags are taken off, and only the user's words are the user's", () => {
    const said = [
      "<bash-stdout>4.2</bash-stdout><bash-stderr></bash-stderr>",
      "<ci-monitor-event>Red</ci-monitor-event>",
      "Why <b>?",
    ];
    const session = play(
      "claude-session",
      said.map((text) => claude.record("user", text)),
    );
    expect(linesOf(session)).toEqual(["info: 4.2", "info: Red", "user: Why <b>?"]);
    expect(
      outputs("claude-session", [
        bash,
        claude.result("a", "<persisted-output>\nToo large\n</persisted-output>"),
      ]),
    ).toEqual(["Too large"]);
  });

  test("a second prompt on one parent is a rewind", () => {
    const prompt = (uuid, parentUuid) => claude.record("user", uuid, { uuid, parentUuid });
    const reply = (uuid, parentUuid) => claude.record("assistant", uuid, { uuid, parentUuid });
    const { entries } = play("claude-session", [
      prompt("a", null),
      reply("b", "a"),
      prompt("c", "b"),
      reply("d", "c"),
      prompt("e", "b"),
    ]);
    expect(entries.filter(({ isRewound }) => isRewound).map(({ text }) => text)).toEqual(["c"]);
  });
});

describe("Gemini CLI", () => {
  const shell = (output) => [
    { sessionId: "s", projectHash: "p" },
    { id: "m", type: "gemini", toolCalls: [gemini.saved("a", "run_shell_command", {}, output)] },
  ];

  test.each([
    ["Output: no\nExit Code: 4\nProcess Group PGID: 7", "failed bash"],
    ["Output: (empty)\nSignal: 9\nProcess Group PGID: 7", "failed bash"],
    ["Output: Exit Code: 4\nfine\nProcess Group PGID: 7", "completed bash"],
  ])("a saved %j is %s", (output, expected) => {
    expect(outcomes("gemini-chat", shell(output))).toEqual([expected]);
  });

  test("its stream cannot tell how a command went", () => {
    const records = [
      gemini.call("a", "run_shell_command", { command: "make" }),
      gemini.result("a", { output: "no rule" }),
    ];
    expect(outcomes("gemini-stream", records)).toEqual(["ended bash"]);
  });
});

test.each([
  [
    "bash",
    "x\n\n<bash_metadata>\nterminated command after exceeding timeout 500 ms\n</bash_metadata>",
    "failed bash",
  ],
  ["bash", "x\n\n<bash_metadata>\nUser aborted the command\n</bash_metadata>", "cancelled bash"],
  ["invalid", "No such tool", "failed invalid"],
])("opencode's completed %s with %j is %s", (tool, output, expected) => {
  const part = opencode.part("a", tool, {
    status: "completed",
    input: {},
    output,
    metadata: { exit: null },
  });
  expect(outcomes("opencode-run", [opencode.run(part)])).toEqual([expected]);
  expect(outcomes("opencode-export", [opencode.document(part)])).toEqual([expected]);
});

describe("ACP", () => {
  const start = acp.update("tool_call", {
    toolCallId: "a",
    title: "make",
    kind: "execute",
    status: "in_progress",
  });
  const update = (fields) => acp.update("tool_call_update", { toolCallId: "a", ...fields });
  const text = (words) => [{ type: "content", content: { type: "text", text: words } }];

  test("a terminal's pieces and its exit code are read", () => {
    const piece = (data) => update({ _meta: { terminal_output_delta: { data } } });
    const records = [
      start,
      piece("no "),
      piece("rule"),
      update({ status: "completed", _meta: { terminal_exit: { exit_code: 2 } } }),
    ];
    expect([outcomes("acp", records), outputs("acp", records)]).toEqual([
      ["failed bash"],
      ["no rule"],
    ]);
  });

  test("a fence around the whole output goes, and a command with no exit code is ended", () => {
    const records = [
      start,
      update({ status: "completed", content: text("````\n```\ninner\n```\n````") }),
    ];
    expect([outcomes("acp", records), outputs("acp", records)]).toEqual([
      ["ended bash"],
      ["```\ninner\n```"],
    ]);
  });

  test("a cancelled turn marks its open calls, however the agent ends it", () => {
    const cancel = { jsonrpc: "2.0", method: "session/cancel", params: {} };
    const records = [
      acp.prompt(1, "Go"),
      start,
      cancel,
      acp.response(1, { stopReason: "end_turn" }),
    ];
    expect(outcomes("acp", records)).toEqual(["cancelled bash"]);
  });
});

test.each([
  [
    "Droid",
    [
      { type: "system", subtype: "init", session_id: "s" },
      { type: "tool_call", toolName: "LS", session_id: "s" },
    ],
  ],
  [
    "Cursor",
    [
      { type: "system", subtype: "init", session_id: "s" },
      { type: "tool_call", subtype: "started", session_id: "s" },
    ],
  ],
  [
    "UI message stream",
    [{ type: "start-step" }, { type: "tool-input-available", toolCallId: "a" }],
  ],
  [
    "unknown format",
    [
      { type: "system", subtype: "init", session_id: "s" },
      { type: "tool_event", session_id: "s" },
    ],
  ],
])("a look-alike is refused: %s", async (name, records) => {
  await expect(Array.fromAsync(fromTranscript(records))).rejects.toThrow(name);
});
