import { beforeAll, describe, expect, test } from "bun:test";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readBlocks } from "../../test/docs/blocks";
import { moduleTests } from "../../test/docs/modules";
import { type MakeProject, writeProject } from "../../test/docs/project";
import { releaseTests } from "../../test/released/checks";
import type { Packed } from "./project";
import { NPM_INSTALL, succeed } from "./workspace";

const LARGEST_INSTALL = 10_000_000;

/** Holds the installed tarball, and its declarations, to the manual and to what has been released. */
export function releaseTrials({ clone, tarball }: Packed): void {
  // Inside the clone, a program finds the peers and every other package that the manual names.
  const folder = join(clone, "dist/installed");

  beforeAll(async () => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), "{}");
    await succeed([...NPM_INSTALL, "--omit=peer", tarball], folder);
  });

  const makeProject: MakeProject = async (files) => {
    const project = mkdtempSync(join(folder, "project-"));
    writeProject(project, files);
    return project;
  };

  test("it takes less than 10 MB of the disk without its peers", async () => {
    const kibibytes = Number.parseInt(await succeed(["du", "-sk", "node_modules"], folder), 10);
    console.log(`The install takes ${((kibibytes * 1024) / 1e6).toFixed(1)} MB.`);
    expect(kibibytes * 1024).toBeLessThan(LARGEST_INSTALL);
  });

  test("its plain entry points bundle for a browser", async () => {
    const entries = ["model", "render", "web"].map((name) => `import "toolglow/${name}";`);
    const project = await makeProject({ "page.js": entries.join("\n") });
    const esbuild = join(clone, "node_modules/.bin/esbuild");
    const flags = ["--bundle", "--platform=browser", "--outfile=out.js", "--log-level=warning"];
    expect(await succeed([esbuild, "page.js", ...flags, "--format=esm"], project)).toBe("");
  });

  describe("the modules of the manual", () => {
    const modules = readBlocks().filter(({ language }) => /^tsx?$/.test(language));
    moduleTests(modules, makeProject);
  });

  releaseTests(makeProject);
}
