// What `toolglow build` refuses. The install trials run what it writes.
import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { runPiped } from "./support/app";
import { scratchFolders } from "./support/scratch";

const scratch = scratchFolders();

const FILES = {
  "agent.ts": 'import "./tool";',
  "tool.ts": "console.log(1);",
  "lost.ts": '\nimport "left-out";',
  "broken.tsx": "\nconst view = <text>;",
};

test.each([
  ["gone.ts", "out", 1, "Cannot build gone.ts: there is no such file."],
  ["lost.ts", "out", 1, 'Cannot build lost.ts:2: Cannot find "left-out".'],
  ["broken.tsx", "out", 1, "Cannot build broken.tsx:2: "],
  ["agent.ts", "tool.ts", 2, "Cannot write tool.ts: it is the program's own source."],
  ["agent.ts", ".", 2, "Cannot write .: it is not a file."],
])(
  "build %s -o %s",
  async (file, output, status, message) => {
    const { folder, write, path } = scratch();
    for (const [name, text] of Object.entries(FILES)) write(name, text);
    expect(await runPiped(["build", file, "-o", output], { cwd: folder })).toEqual({
      status,
      stdout: "",
      stderr: expect.stringContaining(`toolglow: ${message}`),
    });
    expect(existsSync(path("out"))).toBe(false);
    expect(readFileSync(path("tool.ts"), "utf8")).toBe(FILES["tool.ts"]);
  },
  60_000,
);
