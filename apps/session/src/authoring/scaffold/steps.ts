import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { engines } from "../../../../../package.json";
import { checkSetUp } from "../doctor";
import { hasTestPreload } from "../doctor/preload";
import { projectUseOf } from "../doctor/usage";
import { ownRoot, TARBALL } from "./tarball";

type Situation = {
  name: string;
  folder: string;
  project: string;
  isInstalled: boolean;
  /** Whether the description is JavaScript. */
  isPlain: boolean;
};

const quoted = (text: string): string =>
  /^[\w./@:\\-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** How to start the running copy again. npm and Bun put a package's commands on PATH only while they run one. */
function ownCommand({ project, isInstalled }: Situation): string {
  const onPath = Bun.which("toolglow");
  if (onPath && !/node_modules[/\\]\.bin/.test(onPath)) return "toolglow";
  if (isInstalled && existsSync(join(project, "node_modules/.bin/toolglow"))) {
    return Bun.which("npx") ? "npx toolglow" : "bun x toolglow";
  }
  if (Bun.embeddedFiles.length > 0) return quoted(process.execPath);
  return `${Bun.which("node") ? "node" : "bun"} ${quoted(join(ownRoot(), "bin/toolglow.js"))}`;
}

function installer(project: string): string {
  const has = (file: string): boolean => existsSync(join(project, file));
  if (has("pnpm-lock.yaml")) return "pnpm add";
  if (has("yarn.lock")) return "yarn add";
  return has("bun.lock") || has("bun.lockb") || !Bun.which("npm") ? "bun add" : "npm install";
}

/** What to run after `new`, in commands that work as they are on this machine. */
export function nextSteps(situation: Situation): string[] {
  const { name, folder, project, isInstalled, isPlain } = situation;
  const description = isPlain ? `${name}.mjs` : `${name}.tsx`;
  const toolglow = ownCommand(situation);
  const bun = Bun.which("bun") ? "bun" : `npx -y bun@${engines.bun.replace(">=", "")}`;
  // Bun reads bunfig.toml only in the folder where it starts.
  const fromProject = (file: string): string =>
    quoted(`./${relative(project, join(folder, file))}`);
  const usage = projectUseOf(project);
  const preload = hasTestPreload(project) ? "" : "--preload toolglow/register ";
  const fixes = checkSetUp(project, usage).flatMap(({ fix }) =>
    fix ? fix.split("\n").map((line) => `  ${line}`) : [],
  );
  return [
    "Preview it, with a reload on each save",
    `  ${toolglow} dev ${description}`,
    "",
    "See it in a transcript of yours",
    `  ${toolglow} --plugin ${description} FILE`,
    "",
    "Use it in your own program",
    `  import "./${description}";`,
    ...(usage.isOnNode && !isPlain
      ? ["  Node reads a .tsx file with: node --import toolglow/register"]
      : []),
    "",
    ...(fixes.length > 0 ? ["Set up the project", ...fixes, ""] : []),
    "Test it",
    ...(project === folder ? [] : [`  cd ${quoted(relative(folder, project))}`]),
    ...(isInstalled ? [] : [`  ${installer(project)} ${fromProject(TARBALL)}`]),
    `  ${bun} test ${preload}${fromProject(`${name}.test.tsx`)}`,
  ];
}
