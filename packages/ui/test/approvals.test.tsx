import { describe, expect, test } from "bun:test";
import { createSignal, Show } from "solid-js";
import { PermissionPrompt } from "../src";
import { disposeAfterEach, mount } from "./support/mount";

disposeAfterEach();

const OPTIONS = [
  { id: "once", label: "Allow", kind: "allow_once" },
  { id: "always", label: "Always", kind: "allow_always" },
  { id: "no", label: "Reject", kind: "reject_once" },
];
const [RIGHT, LEFT] = ["\x1b[C", "\x1b[D"];

async function asking(props = {}, hasBox = false) {
  const answers = [];
  const sent = [];
  const [box, setBox] = createSignal();
  const [isAsked, ask] = createSignal(!hasBox);
  const screen = await mount(() => (
    <box>
      <Show when={isAsked()}>
        <PermissionPrompt
          tool="bash"
          input={{ command: "rm -rf ." }}
          options={OPTIONS}
          messageBox={box()}
          onAnswer={(...answer) => answers.push(answer)}
          {...props}
        />
      </Show>
      <Show when={hasBox}>
        <input ref={setBox} focused onSubmit={(text) => sent.push(text)} />
      </Show>
    </box>
  ));
  return { ...screen, answers, sent, ask };
}

describe("with confirm", () => {
  test.each([
    [[..."are you sure", "\r"], [["no", "are you sure"]]],
    [[..."you must not", "\r"], [["no", "you must not"]]],
    [["y"], []],
    [["\r", " ", "\r"], []],
    [["y", "\r"], [["once"]]],
    [["a", "\r"], [["always"]]],
    [["y", "x", "\x7f", "\r"], [["once"]]],
    [[RIGHT], []],
    [[RIGHT, RIGHT, "\r"], [["always"]]],
    [[LEFT, "\r"], [["no"]]],
    [[RIGHT, "o", "k", "\r"], [["no", "ok"]]],
  ])("%j answers %j", async (keys, expected) => {
    const screen = await asking({ confirm: true });
    await screen.press(...keys);
    expect(screen.answers).toEqual(expected);
  });

  test("one click picks, and a second confirms", async () => {
    const screen = await asking({ confirm: true });
    const row = screen.lines().findIndex((line) => line.includes("Always"));
    const click = () =>
      screen.mockMouse.click(screen.lines()[row].indexOf("Always"), row).then(screen.settle);
    await click();
    expect([screen.answers, screen.lines()[row]]).toEqual([
      [],
      expect.stringContaining("❯ a Always"),
    ]);
    await click();
    expect(screen.answers).toEqual([["always"]]);
  });

  test("a pasted line keeps its line ends", async () => {
    const screen = await asking({ confirm: true });
    await screen.mockInput.pasteBracketedText("y\r\nor not");
    await screen.press("\r");
    expect(screen.answers).toEqual([["no", "y\nor not"]]);
  });

  test("keys that were on their way belong to the message box", async () => {
    const screen = await asking({ confirm: true }, true);
    screen.ask(true);
    await screen.settle();
    await screen.press("y");
    await screen.advance(1000);
    await screen.press("\r");
    expect([screen.answers, screen.sent]).toEqual([[], ["y"]]);
    await screen.press("\x7f", "y", "\r");
    expect(screen.answers).toEqual([["once"]]);
  });
});

describe("with single keys", () => {
  test("a letter answers alone, and never after other typing", async () => {
    const screen = await asking();
    await screen.press(..."stay away");
    expect(screen.answers).toEqual([]);
    await screen.advance(1000);
    await screen.press("y");
    expect(screen.answers).toEqual([["once"]]);
  });

  test("a pasted letter never answers, with brackets or without", async () => {
    const screen = await asking();
    screen.renderer.stdin.emit("data", Buffer.from("are you sure"));
    await screen.advance(1200);
    await screen.mockInput.pasteBracketedText("y");
    await screen.settle();
    expect(screen.answers).toEqual([]);
  });
});
