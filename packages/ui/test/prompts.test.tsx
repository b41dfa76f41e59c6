import { describe, expect, test } from "bun:test";
import { createSignal, Show } from "solid-js";
import {
  Composer,
  createToolRegistry,
  defineToolAnimation,
  PermissionPrompt,
  QuestionPrompt,
} from "../src";
import { disposeAfterEach, KEYS, many, mount, mountTranscript } from "./support/mount";

disposeAfterEach();

const [UP, DOWN] = ["\x1b[A", "\x1b[B"];

describe("a request leads with what would change", () => {
  const FILE = many(60, (index) => `line ${index}`).join("\n");
  const DIFF = "@@ -30,3 +30,3 @@\n line 29\n-line 30\n+thirty\n line 31\n";
  const bodyOf = async (props) => {
    const screen = await mount(() => (
      <PermissionPrompt tool="edit" onAnswer={() => {}} {...props} />
    ));
    return screen
      .text()
      .split("\n")
      .slice(1, -1)
      .map((line) => line.slice(2).replace(/ +/g, " ").trim());
  };
  const CHANGE = ["30 line 29", "31 - line 30", "31 + thirty", "32 line 31"];

  test("whole files are left out where the diff holds their change", async () => {
    const input = {
      filePath: "a.txt",
      oldString: FILE,
      newString: FILE.replace("line 30", "thirty"),
    };
    expect(await bodyOf({ input, diff: DIFF })).toEqual(["a.txt", ...CHANGE]);
  });

  test("and follow the diff where it does not", async () => {
    const input = { filePath: "a.txt", oldString: FILE, newString: FILE.replace("line 3", "evil") };
    const body = await bodyOf({ input, diff: DIFF, maxHeight: 8 });
    expect(body.slice(0, 5)).toEqual(["a.txt", ...CHANGE]);
    expect(body.at(-1)).toMatch(/of 1\d\d/);
  });

  test.each([
    [false, []],
    [true, ["replace_all true"]],
  ])("replace_all %p shows as %j", async (replace_all, rows) => {
    const input = { replace_all, file_path: "a.txt", filePath: "a.txt" };
    expect(await bodyOf({ input, diff: DIFF })).toEqual(["a.txt", ...rows, ...CHANGE]);
  });

  test.each([
    [
      () => [{ type: "markdown", text: "This replaces the live site." }],
      "This replaces the live site.",
    ],
    [() => [{ type: "unheard-of" }], "The renderer failed"],
  ])("a renderer's blocks stand beside the arguments", async (blocks, text) => {
    const registry = createToolRegistry();
    registry.register(defineToolAnimation({ name: "publish", blocks }));
    const events = [
      { type: "tool", id: "a", tool: "publish", status: "pending", input: { site: 7 } },
      { type: "permission", id: "a" },
    ];
    const screen = await mountTranscript(events, { registry, onPermission() {} });
    expect(screen.text()).toMatch(new RegExp(`Allow publish\\?\\n.*site +7\\n.*${text}`));
  });
});

test.each([["y\rmore text"], ["y\r\r"], ["y\r\nand \x1b[1mthis"]])(
  "%j, pasted without markers, approves nothing",
  async (pasted) => {
    const answers = [];
    const screen = await mount(() => (
      <PermissionPrompt confirm tool="bash" onAnswer={(id) => answers.push(id)} />
    ));
    screen.renderer.stdin.emit("data", Buffer.from(pasted));
    await screen.advance(400);
    expect(answers).toEqual([]);
    await screen.press("\x15", "y", "\r");
    expect(answers).toEqual(["once"]);
  },
);

describe.each([true, false])("a question, with a message box %p", (hasBox) => {
  const TOWNS = ["Oslo", "Bern", "Berlin", ...many(40, (index) => `Town ${index + 100}`)];

  async function asking(props) {
    const answers = [];
    const [box, setBox] = createSignal();
    const screen = await mount(() => (
      <box>
        <QuestionPrompt
          question="Where?"
          messageBox={box()}
          onAnswer={(answer) => answers.push(answer)}
          {...props}
        />
        <Show when={hasBox}>
          <Composer onReady={setBox} onSubmit={(text) => answers.push(`sent ${text}`)} />
        </Show>
      </box>
    ));
    await screen.advance(300);
    return { ...screen, answers, box };
  }

  test("scrolls through many options, and narrows as the user types", async () => {
    const screen = await asking({ options: TOWNS });
    await screen.press(UP);
    expect(screen.text()).toContain("❯ 43 Town 139");
    await screen.press(..."ber");
    expect(screen.text().match(/\d+ [A-Z]\w+/g)).toEqual(["2 Bern", "3 Berlin"]);
  });

  test.each([
    [[..."ber", DOWN, DOWN], ["Berlin"]],
    [[..."osl"], ["Oslo"]],
    [[..."osl "], ["osl "]],
    [[..."ber"], ["ber"]],
    [[..."Rome"], ["Rome"]],
    [[..."3"], ["Berlin"]],
  ])("%j and Enter answer %j", async (keys, answer) => {
    const screen = await asking({ options: TOWNS });
    await screen.press(...keys, "\r");
    expect([screen.answers, screen.box()?.plainText ?? ""]).toEqual([[answer], ""]);
  });

  test("keeps its marks from one narrowing to the next", async () => {
    const screen = await asking({ options: TOWNS, multiple: true });
    await screen.press(..."139", DOWN, " ", ..."ber", DOWN, " ", "\r");
    expect(screen.answers).toEqual([["Bern", "Town 139"]]);
  });

  test("a long one starts in view, and scrolls to its end", async () => {
    const screen = await asking({ question: many(30, (index) => `part ${index}.`).join("\n") });
    expect(screen.text()).toContain("? part 0.");
    await screen.press(KEYS.pageDown);
    expect(screen.text()).toContain("part 29.");
  });

  test("a secret is masked, typed or pasted, and reaches no message box", async () => {
    const screen = await asking({ secret: true });
    await screen.press(..."hunt");
    await screen.mockInput.pasteBracketedText("er2\n");
    await screen.settle();
    expect(screen.text()).toContain("•••••••");
    expect(screen.text()).not.toMatch(/hunt|er2/);
    await screen.press("\r", UP, "\x19", "\x1f");
    expect([screen.answers, screen.box()?.plainText ?? ""]).toEqual([[["hunter2"]], ""]);
  });
});
