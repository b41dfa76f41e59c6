import { existsSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { asFields, asText } from "#text";
import { specifiersIn } from "../plugins/imports";
import { dependencyNames, readManifest } from "./project";

/** How a project uses toolglow, which decides what it has to set up. */
export type ProjectUse = {
  /** `components` needs Solid set up, `agent` needs it only installed, and `rows` does not need it. */
  kind: "components" | "agent" | "rows";
  isOnNode: boolean;
  /** Whether a script starts the program with `toolglow/register`. */
  isRegistered: boolean;
  /** In a `runAgent` program, a file that loads Solid too early unless something has set that up. */
  earlyImporter?: string;
};

const SKIPPED_FOLDER = /^(?:\..*|node_modules|dist|build|out|coverage)$/;
const SOURCE_FILE = /(?<!\.test|\.spec|\.d)\.[cm]?[jt]sx?$/;
const SOLID_IMPORT = /^(?:toolglow|solid-js(?:\/.*)?|@opentui\/solid)$/;
/** A project is told by its first files, the shallowest first. */
const MOST_FILES = 1000;
const MOST_FOLDERS = 1000;

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function sourceFiles(project: string): string[] {
  const files: string[] = [];
  const folders = [project];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (entry.isFile() && SOURCE_FILE.test(entry.name)) files.push(path);
      const isEntered = entry.isDirectory() && !SKIPPED_FOLDER.test(entry.name);
      if (isEntered && folders.length < MOST_FOLDERS) folders.push(path);
    }
    if (files.length >= MOST_FILES) break;
  }
  return files.slice(0, MOST_FILES);
}

function runsOnNode(project: string, scripts: readonly string[]): boolean {
  const manifest = readManifest(project);
  const has = (file: string): boolean => existsSync(join(project, file));
  // Tests of renderers run on Bun, wherever the program itself runs.
  if (scripts.some((script) => /\bbun (?!test\b)/.test(script))) return false;
  if (scripts.some((script) => /\b(?:node|tsx) /.test(script))) return true;
  const hasBunTypes = dependencyNames(manifest, true).some((name) =>
    ["bun-types", "@types/bun"].includes(name),
  );
  if (hasBunTypes || ["bunfig.toml", "bun.lock", "bun.lockb"].some(has)) return false;
  const hasNodeLock = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock"].some(has);
  return hasNodeLock || asFields(manifest.engines).node !== undefined;
}

/** Reads a project's manifest and the imports of its files. */
export function projectUseOf(project: string): ProjectUse {
  const manifest = readManifest(project);
  const scripts = Object.values(asFields(manifest.scripts)).map(asText);
  const imports = sourceFiles(project).flatMap((file) =>
    specifiersIn(file).map((specifier) => ({ file, specifier })),
  );
  const solidImport = imports.find(({ specifier }) => SOLID_IMPORT.test(specifier));
  const hasAgent = imports.some(({ specifier }) => specifier === "toolglow/agent");
  const dependencies = dependencyNames(manifest, true);

  function kind(): ProjectUse["kind"] {
    if (solidImport) return "components";
    if (hasAgent) return "agent";
    // With no program to go by, the dependencies tell what is planned.
    if (dependencies.includes("@opentui/solid")) return "components";
    if (imports.some(({ specifier }) => specifier.startsWith("toolglow/"))) return "rows";
    return dependencies.includes("toolglow") ? "agent" : "components";
  }

  return {
    kind: kind(),
    isOnNode: runsOnNode(project, scripts),
    isRegistered: scripts.some((script) => script.includes("toolglow/register")),
    earlyImporter: hasAgent && solidImport ? relative(project, solidImport.file) : undefined,
  };
}

/** Whether Node runs a project's files as they are, with nothing to compile a `.tsx` file. */
export function isPlainNode(project: string): boolean {
  if (existsSync(join(project, "tsconfig.json"))) return false;
  const { isOnNode, isRegistered } = projectUseOf(project);
  return isOnNode && !isRegistered;
}
