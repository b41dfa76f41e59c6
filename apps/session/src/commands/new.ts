import { findPackage, findProject, readManifest } from "../doctor/project";
import { print } from "../output/stdout";
import { checkName } from "../scaffold/name";
import { nextSteps } from "../scaffold/steps";
import { ownTarball, TARBALL } from "../scaffold/tarball";
import { SET_UP_FILES, toolFiles } from "../scaffold/templates";
import { isTaken, writeAll } from "../scaffold/write";

export async function scaffold(name: string): Promise<void> {
  checkName(name);
  const folder = process.cwd();
  const project = findProject(folder);
  const isInstalled =
    project !== undefined &&
    (findPackage("toolglow", project) !== undefined || readManifest(project).name === "toolglow");
  const setUp = project ? [] : Object.entries(SET_UP_FILES).filter(([file]) => !isTaken(file));
  const files = {
    ...toolFiles(name),
    ...Object.fromEntries(setUp),
    ...(!isInstalled && !isTaken(TARBALL) && { [TARBALL]: await ownTarball() }),
  };
  writeAll(files);
  const steps = nextSteps({ name, folder, project: project ?? folder, isInstalled });
  await print(["Wrote", ...Object.keys(files).map((file) => `  ${file}`), "", ...steps, ""].join("\n"));
}
