import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Fields } from "#model";
import { asFields, asText } from "#text";
import type { Check } from "./check";
import { failedCheck, passedCheck, skipped, warning } from "./check";
import { readManifest } from "./project";

const id = "preload";
const LINE = 'preload = ["@opentui/solid/preload"]';
const SOLID_SET_UP =
  /@opentui\/solid\/(?:preload|bun-plugin|scripts\/|runtime-plugin-support)|toolglow\/register/;

/** A preload is Solid's own, or a file of the project that brings it in. */
function setsUpSolid(preload: string, project: string): boolean {
  if (SOLID_SET_UP.test(preload)) return true;
  try {
    return SOLID_SET_UP.test(readFileSync(resolve(project, preload), "utf8"));
  } catch {
    return false;
  }
}

function preloadsOf(project: string, config: Fields, forTests: boolean): string[] {
  const scripts = Object.values(asFields(readManifest(project).scripts)).map(asText);
  const flagged = scripts
    .filter((script) => /\bbun test\b/.test(script) === forTests)
    .flatMap((script) => [...script.matchAll(/(?:--preload|--require|\s-r)[ =]["']?([^\s"']+)/g)])
    .map((match) => match[1]);
  return [(forTests ? asFields(config.test) : config).preload, flagged].flat().map(asText);
}

function readConfig(project: string): Fields {
  const file = join(project, "bunfig.toml");
  return existsSync(file) ? asFields(Bun.TOML.parse(readFileSync(file, "utf8"))) : {};
}

/** Whether a bare `bun test` has Solid set up. */
export function hasTestPreload(project: string): boolean {
  try {
    const preloads = [asFields(readConfig(project).test).preload].flat().map(asText);
    return preloads.some((preload) => setsUpSolid(preload, project));
  } catch {
    return false;
  }
}

export function checkPreload(project: string): Check {
  if (readManifest(project).name === "toolglow") {
    return skipped(id, "This is toolglow itself, which brings its own preload");
  }
  let config: Fields;
  try {
    config = readConfig(project);
  } catch (error) {
    const summary = `bunfig.toml cannot be read: ${asText(asFields(error).message)}`;
    return failedCheck(id, summary, `Correct it, and start it with this line:\n${LINE}`);
  }
  const has = (forTests: boolean): boolean =>
    preloadsOf(project, config, forTests).some((preload) => setsUpSolid(preload, project));
  if (!has(false)) {
    const summary = "Solid's preload is missing, so Bun picks the server build and nothing moves";
    const fix = `Put this at the top of bunfig.toml${has(true) ? "" : ", and again under [test]"}:\n${LINE}`;
    return failedCheck(id, summary, fix);
  }
  if (has(true)) return passedCheck(id, "Solid's preload is set for the app and its tests");
  const summary = "Solid's preload is set for the app, but not for bun test";
  return warning(id, summary, `Put this under [test] in bunfig.toml:\n${LINE}`);
}
