import { findPackage, findProject, readManifest } from "../authoring/doctor/project";
import { isPlainNode } from "../authoring/doctor/usage";
import { checkName } from "../authoring/scaffold/name";
import { nextSteps } from "../authoring/scaffold/steps";
import { ownTarball, TARBALL } from "../authoring/scaffold/tarball";
import { plainToolFiles, SET_UP_FILES, toolFiles } from "../authoring/scaffold/templates";
import { isTaken, writeAll } from "../authoring/scaffold/write";
import { print } from "../output/stdout";

/** `toolglow new`: writes a renderer and its test, and says what to run next. */
export async function scaffold(name: string): Promise<void> {
  checkName(name);
  const folder = process.cwd();
  const project = findProject(folder);
  const isInstalled =
    project !== undefined &&
    (findPackage("toolglow", project) !== undefined || readManifest(project).name === "toolglow");
  const setUp = project ? [] : Object.entries(SET_UP_FILES).filter(([file]) => !isTaken(file));
  const isPlain = project !== undefined && isPlainNode(project) && !isTaken(`${name}.mjs`);
  const files = {
    ...(isPlain ? plainToolFiles(name) : toolFiles(name)),
    ...Object.fromEntries(setUp),
    ...(!isInstalled && !isTaken(TARBALL) && { [TARBALL]: await ownTarball() }),
  };
  writeAll(files);
  const steps = nextSteps({ name, folder, project: project ?? folder, isInstalled, isPlain });
  await print(
    ["Wrote", ...Object.keys(files).map((file) => `  ${file}`), "", ...steps, ""].join("\n"),
  );
}
