import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { createInputStream } from "../../src/formats/shared/input-stream";
import { shellCommand } from "../../src/formats/shared/shell";

test.each<[unknown, string | undefined]>([
  ["/bin/zsh -lc 'ls -a'", "ls -a"],
  ["bash -lc ls", "ls"],
  [`sh -c 'echo '"'"'hi'"'"`, "echo 'hi'"],
  ['bash -lc "grep \\"a\\\\b\\" \\$x"', 'grep "a\\b" $x'],
  ["bash -c 'ls' && rm x", "bash -c 'ls' && rm x"],
  ['bash -c "echo $HOME"', 'bash -c "echo $HOME"'],
  ["ssh -c 'ls'", "ssh -c 'ls'"],
  [["rm", "a b"], "rm 'a b'"],
  [[1], undefined],
])("the command %j reads %j", (command, expected) => {
  expect(shellCommand(command)).toBe(expected as string);
});

test("streamed input renames top-level keys only, however it is cut", () => {
  const property = fc.property(fc.jsonValue(), fc.integer({ min: 1, max: 9 }), (value, size) => {
    const inner = { file_path: value };
    const text = JSON.stringify({ inner, file_path: "file_path", list: [inner, "path"] });
    const rename = createInputStream("read");
    const pieces = Array.from({ length: Math.ceil(text.length / size) }, (_, index) =>
      rename(text.slice(index * size, (index + 1) * size)),
    );
    expect(pieces.join("")).toBe(
      JSON.stringify({ inner, filePath: "file_path", list: [inner, "path"] }),
    );
  });
  fc.assert(property, { seed: 1 });
});
