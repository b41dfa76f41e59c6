import { expect, test } from "bun:test";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolders } from "../apps/session/test/support/scratch";
import manifest from "../package.json";

const ROOT = join(import.meta.dir, "..");
const scratch = scratchFolders();

const FAULTS = {
  "apps/session/src/deep.ts": 'export { a } from "../../../packages/ui/src/rows/rows";',
  "apps/session/src/lazy.ts": 'await import("../../../packages/model/src/call");',
  "apps/session/src/path.ts": 'export { a } from "../../../packages/model/src";',
  "packages/ui/src/upward.ts": 'export { a } from "#sources";',
  "packages/ui/src/upward-internal.ts": 'export { a } from "#agent/internal";',
  "packages/ui/src/cycle-a.ts": 'import { b } from "./cycle-b";\nexport const a = () => b;',
  "packages/ui/src/cycle-b.ts": 'import { a } from "./cycle-a";\nexport const b = () => a;',
  "packages/ui/src/types-a.ts": 'import type { B } from "./types-b";\nexport type A = B[];',
  "packages/ui/src/types-b.ts": 'import type { A } from "./types-a";\nexport type B = A[];',
  "packages/model/src/io.ts": 'import "node:fs";',
  "packages/sources/src/bun.ts": 'export const a = Bun.stringWidth("a");',
  "packages/ui/src/render/solid.ts": 'export { createSignal } from "solid-js";',
  "packages/ui/src/render/engine.ts": 'export { RGBA } from "@opentui/core";',
  "packages/ui/src/render/call/kit.ts": 'export { Rows } from "../../rows/rows";',
  "packages/ui/src/render/tools/private.ts": 'export { muted } from "../text/row";',
  "packages/ui/src/render/tools/internal.ts": 'export { a } from "#model/internal";',
};

const SOUND = {
  "apps/session/src/entry.ts": 'export { a } from "#render";\nexport { b } from "#model/internal";',
  "packages/ui/src/render/tools/public.ts":
    'export { a } from "../authoring";\nexport { b } from "#model";',
};

test("the linter refuses each kind of wrong import, and no right one", () => {
  const { folder, write, path } = scratch();
  cpSync(join(ROOT, "biome.json"), path("biome.json"));
  for (const [name, code] of Object.entries({ ...FAULTS, ...SOUND })) write(name, `${code}\n`);
  const biome = join(ROOT, "node_modules/.bin/biome");
  const { stdout } = Bun.spawnSync([biome, "lint", "--vcs-enabled=false", "--reporter=github"], {
    cwd: folder,
  });
  const refused = new Set(`${stdout}`.match(/(?<=^::error .*file=.*)(?:apps|packages)\/[^,]+/gm));
  expect(refused).toEqual(new Set(Object.keys(FAULTS)));
}, 60_000);

const SHARED_NAMES = [
  // The testing kit released its own before the render core had one.
  "renderCall",
  // Ink's components are called as Solid's are.
  "ToolCall",
  "ToolCallProps",
  "Transcript",
  "TranscriptProps",
  // Node gives a loader's hook this name.
  "resolve",
];

test("no two files export different things under one name", () => {
  const files = [...new Bun.Glob("{packages,apps}/*/src/**/*.{ts,tsx}").scanSync(ROOT)];
  const names = files.flatMap((file) => [
    ...new Set(
      readFileSync(join(ROOT, file), "utf8").match(
        /(?<=^export (?:async )?(?:function\*?|const|class|type|interface) )\w+/gm,
      ),
    ),
  ]);
  const repeated = new Set(names.filter((name, index) => names.indexOf(name) !== index));
  expect(repeated).toEqual(new Set(SHARED_NAMES));
});

const INTERNAL_ENTRIES = Object.keys(manifest.imports).filter((name) => name.endsWith("/internal"));

test.each(INTERNAL_ENTRIES)("%s exports fewer names than the public entry", async (name) => {
  const inner = Object.keys(await import(name));
  const outer = Object.keys(await import(name.replace("/internal", "")));
  expect(inner.length).toBeLessThan(outer.length);
});
