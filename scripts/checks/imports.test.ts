import { expect, test } from "bun:test";
import { join } from "node:path";
import { scratchFolders } from "../../apps/session/test/support/scratch";
import { wrongImports } from "./import-rules";

const scratch = scratchFolders();

test.each([
  ["model/src/a.ts", 'import { a } from "../../sources/src/a";'],
  ["model/src/a.ts", 'import type {\n  A,\n} from "solid-js";'],
  ["model/src/a.ts", 'import "node:fs";'],
  ["model/src/a.ts", 'const files = require("fs");'],
  ["sources/src/a.ts", 'export * from "../../ui/src";'],
  ["sources/src/a.ts", 'await import("@opentui/core/testing");'],
  ["ui/src/a.ts", 'import { a } from "../../../apps/session/src/a";'],
  ["ui/src/a.ts", 'import { a } from "toolglow/sources";'],
  ["ui/src/tools/a.tsx", 'import { a } from "../motion/clock";'],
])("refuses in %s: %s", (file, source) => {
  expect(wrongImports(`packages/${file}`, source)).toHaveLength(1);
});

test.each([
  ["sources/src/a.ts", 'import { a } from "../../model/src";\nimport "node:zlib";'],
  ["ui/src/tools/a.tsx", 'import { a } from "../kit";\nimport { b } from "./support";\nimport { c } from "solid-js";'],
  ["ui/src/tools/support/a.ts", 'import { a } from "../../text/line";'],
])("allows in %s: %s", (file, source) => {
  expect(wrongImports(`packages/${file}`, source)).toEqual([]);
});

test("the script fails on a violation, and names its line", () => {
  const { folder, write } = scratch();
  write("packages/model/src/a.ts", '\nimport "solid-js";');
  const { exitCode, stderr } = Bun.spawnSync([process.execPath, join(import.meta.dir, "imports.ts")], { cwd: folder });
  expect(stderr.toString()).toContain('packages/model/src/a.ts:2: "solid-js"');
  expect(exitCode).toBe(1);
});
