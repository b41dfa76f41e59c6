import { expect, test } from "bun:test";
import { join } from "node:path";
import { launchInTerminal } from "../../../apps/session/test/support/launched";
import { toAnsi } from "../src/render";

test.each([
  ["#ff0000", 196],
  ["#5f87d7", 68],
  ["#313131", 236],
])("with 256 colours, %s is %d", (color, index) => {
  expect(toAnsi([[{ text: "a", color }]], { colors: "256" })).toBe(`\x1b[38;5;${index}ma\x1b[0m`);
});

test.each([
  [{ COLORTERM: "truecolor" }, "38;2;255;0;0m"],
  [{ COLORTERM: "", TERM: "xterm-kitty" }, "38;2;255;0;0m"],
  [{ COLORTERM: "", TERM: "xterm-256color" }, "38;5;196m"],
])("a terminal with %j gets %s", async (environment, code) => {
  const program = `import { toAnsi } from "#render"; console.log(toAnsi([[{ text: "red", color: "#ff0000" }]]));`;
  const root = join(import.meta.dir, "../../..");
  using app = launchInTerminal([process.execPath, "-e", program], root, environment);
  await app.shows("red");
  expect(app.written()).toContain(`${code}red`);
});
