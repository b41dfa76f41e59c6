import { describe, expect, test } from "bun:test";
import { toText } from "../src/render";
import { markdownRows } from "../src/render/markdown/rows";
import { GLYPHS } from "../src/render/theme/glyphs";

const draw = (text, isStreaming = false) =>
  markdownRows(text, { width: 90, glyphs: GLYPHS.unicode, isStreaming });

const textsWith = (text, flag) =>
  draw(text)
    .flat()
    .filter((span) => span[flag])
    .map((span) => span.text);

describe("what Markdown's rules would change stays as it was written", () => {
  test.each([
    "7. roots\n9. stems\n4. leaves",
    "0. off\n1. on",
    "3. same\n3. same",
    String.raw`Then $x*y + z*w$ and \(\{p\}_{i}, \{q\}_{j}\) and \[a_1 \, b_2\] and $$u_* = v_*$$.`,
    String.raw`Also $ \{a\}_1 + \{b\}_2 $ and $2*k*n$.`,
    "$$\nv \\, w\n=\n- r\n+ s\n> 0\n$$",
    "\\[\na_{1} \\\\\n\n# b \\; c\n\\]",
    "width\n=\nheight",
    "Open app/__main__.py, call obj.__len__() and print __FILE__.",
    "It is w*h*d, x**2 + y**2, or (a+b)*(c+d)*2.",
    "Match lib/*.rb and test/*.rb, **/*.md and **/*.txt, or **/dist/**.",
    "Match src/**/*.ts or app/**/*.tsx, test_*.py or spec_*.py, *.a,*.b, in/*, out/*, too.",
    "Call f(*args, **kwargs) with n*m.",
    "Call f(*rows, **opts) or g(**opts), with 2**10 and n*m.",
    "It rose.[^a] It fell.[^2]\n\n[^a]: Slowly\n[^2]: In May, and by a lot.",
    "See [1].\n\n[1]: Smith and Jones, 2020\n\nEnd.",
  ])("%j", (text) => {
    expect(toText(draw(text))).toBe(text);
    expect(toText(draw(text, true))).toBe(text);
  });

  test.each([
    ["Pick, **a)** one, *b)* two", "Pick, a) one, b) two"],
    ["1. a\n1. b\n1. c", "1. a\n2. b\n3. c"],
    ["4. [x] a\n8. [ ] b", "4. ✓ a\n8. ○ b"],
    ["> $$\n> a_1 \\, b\n> $$", "│ $$\n│ a_1 \\, b\n│ $$"],
    ["| a | b |\n|-|-|\n| `x | y` | `p \\| q` |", "a      b\n─────  ─────\nx | y  p | q"],
    ["| a | b |\n|-|-|\n| $|x|$ | y | z |", "a      b\n─────  ─────\n$|x|$  y | z"],
    ["| a | b |\n|-|-|\n| $5 | 6$ |", " a  b\n──  ──\n$5  6$"],
    ["- a\n\n  ```\n  a*b | $x_1$\n  ```", "• a\n    a*b | $x_1$"],
    ["\ufdd1a\ufdd1", "\ufffda\ufffd"],
  ])("%j", (text, shown) => {
    expect(toText(draw(text))).toBe(shown);
  });
});

test.each([
  ["Tea is $3 and a **big** pot $12.", "bold", ["big"]],
  ["From **$3** to **$12**, in **$HOME** or **$PWD**.", "bold", ["$3", "$12", "$HOME", "$PWD"]],
  ["__two words__, __Note__ and **w*h**.", "bold", ["two words", "Note", "w*h"]],
  ["**.env**, **/help**, **src/**, **a**/**b**.", "bold", [".env", "/help", "src/", "a", "b"]],
  ["**R**ead, un**believ**able, **so**(really)", "bold", ["R", "believ", "so"]],
  ["**lint src/*.ts** and **__init__.py**", "bold", ["lint src/*.ts", "__init__.py"]],
  ["*one*, _two_, *three four*. **x *five*, y**", "italic", ["one", "two", "three four", "five"]],
  ["请先**「保存」**文件。**提示：**很快。", "bold", ["「保存」", "提示："]],
  ["これは**「大事」**です。", "bold", ["「大事」"]],
  ["이것은 **중요(필수)**입니다", "bold", ["중요(필수)"]],
  ["请先*「保存」*文件", "italic", ["「保存」"]],
  ["请先~~「保存」~~文件", "strikethrough", ["「保存」"]],
  [
    "见https://a.example/x_y，再见（https://b.example）。",
    "link",
    ["https://a.example/x_y", "https://b.example"],
  ],
])("%j has its %s parts", (text, flag, parts) => {
  expect(textsWith(text, flag)).toEqual(parts);
});
