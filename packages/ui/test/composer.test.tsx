import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { Composer } from "../src";
import { disposeAfterEach, mount } from "./support/mount";

disposeAfterEach();

const [UP, DOWN, RIGHT, LEFT, END, HOME] = [..."ABCDFH"].map((letter) => `\x1b[${letter}`);
const [ENTER, BACK, DELETE, UNDO] = ["\r", "\x7f", "\x1b[3~", "\x1f"];
const ctrl = (letter) => String.fromCharCode(letter.charCodeAt(0) - 96);
const LONG = Array.from({ length: 20 }, (_, line) => line + 1).join("\n");
const PASTE = `\x1b[200~${LONG}\x1b[201~`;
const FILES = ["my notes/to do.md", "cafe\u0301.md", "na\u00efve.md"];

async function composing() {
  const sent = [];
  let box;
  const screen = await mount(
    () => (
      <Composer
        files={async () => FILES}
        onSubmit={(text) => sent.push(text)}
        onReady={(ready) => {
          box = ready;
        }}
      />
    ),
    { kittyKeyboard: true, exitOnCtrlC: false },
  );
  const write = (bytes) => screen.renderer.stdin.emit("data", Buffer.from(bytes));
  async function type(...pieces) {
    for (const piece of pieces) {
      write(piece);
      await screen.advance(60);
    }
  }
  return { ...screen, sent, box, write, type };
}

const leaves = (cases) =>
  test.each(cases)("%j leaves %j", async (keys, text) => {
    const screen = await composing();
    await screen.type(...keys);
    expect(screen.box.plainText).toBe(text);
  });

describe("a paste's chip", () => {
  leaves([
    [[PASTE, LEFT, "x"], `x${LONG}`],
    [[PASTE, HOME, RIGHT, "x"], `${LONG}x`],
    [[PASTE, HOME, DELETE], ""],
    [[PASTE, HOME, "[", LEFT, DELETE], LONG],
    [["a", PASTE, " ", ctrl("w")], "a"],
    [[PASTE, "a", ctrl("w")], LONG],
    [["a ", PASTE, "\x1b\x7f"], "a "],
    [[PASTE, "\x1b[1;2D", "x"], "x"],
    [[PASTE, ctrl("u"), "a", ctrl("y")], `a${LONG}`],
  ]);

  test("is sent whole or not at all, whatever keys are pressed", async () => {
    const moves = [UP, DOWN, LEFT, RIGHT, HOME, END, "\x1bb", "\x1bf", "\x1b[1;2D", "\x1b[1;6C"];
    const edits = [BACK, DELETE, UNDO, "\x1bd", "\x1b\x7f", ...[..."ukwyjd"].map(ctrl)];
    const key = fc.constantFrom(PASTE, PASTE, "x", " ", ...moves, ...edits);
    const screen = await composing();
    const holds = (keys) => {
      screen.box.setText("");
      for (const piece of [PASTE, ...keys]) {
        screen.write(piece);
        expect(screen.box.plainText.replaceAll(LONG, "")).toMatch(/^[x \n]*$/);
      }
    };
    fc.assert(fc.property(fc.array(key, { maxLength: 30, size: "max" }), holds), { seed: 7 });
  });
});

describe("no text is lost", () => {
  leaves([
    [["a thought", ctrl("c")], ""],
    [["a thought", ctrl("c"), UP], "a thought"],
    [["a thought", ctrl("c"), ctrl("y")], "a thought"],
    [["one\r", "two\r", UP, " more", UP, DOWN], "two more"],
    [["one\r", "draft", UP, DOWN], "draft"],
    [["one\r", "draft", UP, ENTER, UP, UP], "draft"],
    [["one two", ctrl("u"), ctrl("y")], "one two"],
    [["one two", ctrl("a"), ctrl("k"), "x", ctrl("y")], "xone two"],
    [["one two three", ctrl("w"), ctrl("w"), "x", BACK, ctrl("y")], "one two three"],
    [["two", ctrl("w"), UNDO], "two"],
    [["one two", "\x1b[45:95;6u"], "one"],
    [["one two", UNDO, "\x1b[46;5u"], "one two"],
    [["one\r", ctrl("p")], "one"],
    [["one\ntwo", ctrl("p"), "x", ctrl("n"), "y"], "onex\ntwoy"],
  ]);
});

describe("a paste without markers", () => {
  test.each([
    [["one\rtwo\rthree"], [], "one\ntwo\nthree"],
    [["one\r\ntwo\r\n"], [], "one\ntwo\n"],
    [["a\tb"], [], "a\tb"],
    [["\tindented"], [], "\tindented"],
    [["one\rtw", "o\r"], [], "one\ntwo\n"],
    [["one\r\x1b[1mtwo"], [], "one\ntwo"],
    [["one\rtwo", ENTER], ["one\ntwo"], ""],
    [["\x1b[200~a\rb", "c\rd", "e\rf\x1b[201~\r"], ["a\nbc\nde\nf"], ""],
    [["one line\r"], ["one line"], ""],
    [["a\tb\r"], ["a\tb"], ""],
  ])("%j sends %j and leaves %j", async (pieces, sent, text) => {
    const screen = await composing();
    for (const piece of pieces) screen.write(piece);
    await screen.settle();
    expect([screen.sent, screen.box.plainText]).toEqual([sent, text]);
  });

  test("is one message, however it is cut into pieces", async () => {
    const screen = await composing();
    const text = "ein Stück\tText\r".repeat(2000);
    const bytes = Buffer.from(text);
    for (let start = 0; start < bytes.length; start += 1023)
      screen.write(bytes.subarray(start, start + 1023));
    await screen.settle();
    expect(screen.text()).toContain("[paste 1: 2,000 lines]");
    await screen.type(ENTER);
    expect(screen.sent).toEqual([text.replaceAll("\r", "\n")]);
  });
});

describe("keyboards and scripts", () => {
  leaves([
    [["a", "\x1b[1089::99;5u"], ""],
    [["a", "\x1b[1086::106;5u", "b"], "a\nb"],
    [["a", "\x1b[106::99;5u", "b"], "a\nb"],
    [["a", "\x1b[252::117;5u"], "a"],
    [["\x1b[1089::99u"], "с"],
    [["\x1b[64::113;7u", "\x1b[281::101;7u"], "@ę"],
    [["\x1b[113;7u", "\x1b[113;3u", "\x1b[1081::113;3u"], ""],
    [["abc", "\x1b[57417u", "x"], "abxc"],
    [["abc", "\x1b[57423u", "\x1b[57426u", "\x1b[57424u", "x"], "bcx"],
    [["ที่", BACK], "ที"],
    [["ที่", BACK, BACK, "ี้"], "ที้"],
    [["कि", BACK], "क"],
    [["بَ", BACK], "ب"],
    [["ae\u0301", BACK], "a"],
    [["a👩‍💻", BACK], "a"],
    [["🇩🇪🇫🇷", BACK], "🇩🇪"],
    [["a👍🏽", BACK], "a"],
    [["a 👩‍💻", ctrl("w")], "a "],
    [["👩‍💻a", HOME, DELETE], "a"],
    [["one\ntwo", HOME, HOME, "x"], "one\nxtwo"],
    [["one\ntwo", UP, END, END, "x"], "onex\ntwo"],
  ]);
});

describe("files after @", () => {
  leaves([
    [['@"my notes/to', "\t"], '@"my notes/to do.md" '],
    [["@my notes/to", "\t"], '@"my notes/to do.md" '],
    [["see @my\\ notes/to\\ d", "\t"], 'see @"my notes/to do.md" '],
    [["@caf\u00e9", "\t"], "@cafe\u0301.md "],
    [["@nai\u0308", "\t"], "@na\u00efve.md "],
    [["@caf\t"], "@cafe\u0301.md "],
    [["@my n", ENTER], ""],
  ]);
});
