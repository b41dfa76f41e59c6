// `npm run site`: gathers the pages and the kit's lists in one folder, and has VitePress build that.
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { gatherContent } from "./content";
import { llmsFiles } from "./llms";
import { ROOT, readManual } from "./manual";
import { paletteSheet } from "./palette";

const SITE = join(import.meta.dir, "..");
const STAGE = join(SITE, "dist/stage");
const DEFAULT_OUT = join(ROOT, "dist/site");

function refuse(problem: string): never {
  console.error(`${problem}\nUsage: npm run site -- [--base PATH] [--out FOLDER]`);
  process.exit(2);
}

function readFlags(): { base?: string; out?: string } {
  try {
    return parseArgs({ options: { base: { type: "string" }, out: { type: "string" } } }).values;
  } catch (error) {
    refuse((error as Error).message);
  }
}

function basePath(given = "/"): string {
  const parts = given.split("/").filter(Boolean);
  if (!parts.every((part) => /^(?!\.+$)[\w.~-]+$/.test(part)))
    refuse(`The base must be the path of an address, such as /toolglow/, and not ${given}.`);
  return `/${parts.map((part) => `${part}/`).join("")}`;
}

/** VitePress empties the folder that it writes to, so that may hold nothing but an earlier site. */
function outFolder(given = DEFAULT_OUT): string {
  const folder = resolve(process.env.INIT_CWD ?? ".", given);
  const isSite = folder === DEFAULT_OUT || existsSync(join(folder, "hashmap.json"));
  if (!isSite && existsSync(folder) && readdirSync(folder).length > 0)
    refuse(`${folder} holds files that are not a site's. Name an empty folder.`);
  return folder;
}

const flags = readFlags();
const base = basePath(flags.base);
const out = outFolder(flags.out);
const manual = readManual();
const sidebar = manual.contents.map(({ title, path }) => ({ text: title, link: `/${path}` }));
const staged = {
  ...manual.pages,
  "content.json": JSON.stringify(gatherContent()),
  "palette.css": paletteSheet(),
  "settings.json": JSON.stringify({ base, out, sidebar, description: manual.summary }),
};
rmSync(STAGE, { recursive: true, force: true });
cpSync(join(SITE, "pages"), STAGE, { recursive: true });
for (const [path, text] of Object.entries(staged)) await Bun.write(join(STAGE, path), text);
for (const path of manual.pictures) cpSync(join(ROOT, path), join(STAGE, path));

const vitepress = join(SITE, "node_modules/vitepress/bin/vitepress.js");
const { exitCode } = await Bun.$`node ${vitepress} build`.cwd(SITE).nothrow();
if (exitCode !== 0) process.exit(exitCode);

// The sources keep their paths, so that the links among them hold for a coding agent too.
for (const path of [...manual.sources, ...manual.pictures])
  cpSync(join(ROOT, path), join(out, path));
for (const [path, text] of Object.entries(llmsFiles(manual, base)))
  await Bun.write(join(out, path), text);
await Bun.write(join(out, ".nojekyll"), "");
console.log(`The site is in ${out}, to be served under ${base}`);
