import { existsSync, lstatSync, mkdirSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { Failure, systemCause } from "#system";
import { version } from "../../../../package.json";
import { withPlugins } from "./bundle";
import type { HostAgent, HostFiles } from "./hosts";
import buildParts from "./parts.prebuilt";
import type { Receipt } from "./receipt";
import { hashOf, hashOfFile, RECEIPT, readReceipt } from "./receipt";

/** A link that leads nowhere is in the way too. */
const isTaken = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function checkRoom(folder: string, files: HostFiles, earlier: Receipt | undefined): void {
  const ours = earlier ? [RECEIPT, ...Object.keys(earlier.files)] : [];
  const needed = [RECEIPT, ...Object.keys(files)].filter((path) => !ours.includes(path));
  const taken = needed.map((path) => join(folder, path)).find(isTaken);
  if (taken)
    throw new Failure(`${taken} was not written by toolglow. Move it away, and try again.`);
}

/** Makes the folder, and says how many above it had to be made too. */
function makeFolder(folder: string): number {
  const first = mkdirSync(folder, { recursive: true }) ?? folder;
  return relative(first, folder).split(sep).filter(Boolean).length;
}

/** Removes a folder and up to `parents` above it, as far as they are empty. */
function removeEmpty(folder: string, parents: number): void {
  if (!existsSync(folder) || !lstatSync(folder).isDirectory()) return;
  if (readdirSync(folder).length > 0) return;
  rmdirSync(folder);
  if (parents > 0) removeEmpty(dirname(folder), parents - 1);
}

function removeFiles(folder: string, paths: readonly string[]): void {
  for (const path of paths) {
    rmSync(join(folder, path), { force: true });
    if (dirname(path) !== ".") removeEmpty(dirname(join(folder, path)), 0);
  }
}

async function inFolder(folder: string, work: () => void | Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(`Cannot change ${folder}: ${systemCause(error)}.`);
  }
}

/** Writes all that the agent needs into one folder. Gives the receipt, and the one that it replaced. */
export async function addTo(
  host: HostAgent,
  plugins: readonly string[],
): Promise<{ receipt: Receipt; earlier?: Receipt }> {
  const folder = host.folder();
  const earlier = await readReceipt(folder);
  const parts = await buildParts();
  const { text, sources } = await withPlugins(parts.kit, plugins);
  const files = host.files(parts, text);
  const receipt: Receipt = {
    build: hashOf(JSON.stringify(parts)),
    version,
    files: Object.fromEntries(Object.entries(files).map(([path, text]) => [path, hashOf(text)])),
    plugins: plugins.map((file) => resolve(file)),
    sources: Object.fromEntries(sources.map((file) => [file, hashOfFile(file) ?? ""])),
    madeParents: 0,
  };
  await inFolder(folder, async () => {
    checkRoom(folder, files, earlier);
    receipt.madeParents = earlier?.madeParents ?? makeFolder(folder);
    const outdated = Object.keys(earlier?.files ?? {}).filter((path) => !(path in files));
    removeFiles(folder, outdated);
    // The receipt comes first, so that a folder that was left half written is still known as ours.
    await Bun.write(join(folder, RECEIPT), `${JSON.stringify(receipt, undefined, 2)}\n`);
    for (const [path, text] of Object.entries(files)) await Bun.write(join(folder, path), text);
  });
  return { receipt, earlier };
}

/** Takes out what `addTo` wrote, and no more. Gives the names of others' files that it left, or undefined if there was nothing of ours. */
export async function removeFrom(host: HostAgent): Promise<string[] | undefined> {
  const folder = host.folder();
  const receipt = await readReceipt(folder);
  if (!receipt) return undefined;
  await inFolder(folder, () => {
    removeFiles(folder, [...Object.keys(receipt.files), RECEIPT]);
    removeEmpty(folder, receipt.madeParents);
  });
  return existsSync(folder) ? readdirSync(folder) : [];
}

/** Why what was added is out of date, or undefined if it is not. */
export async function staleness(host: HostAgent, receipt: Receipt): Promise<string | undefined> {
  if (receipt.build !== hashOf(JSON.stringify(await buildParts())))
    return `another build of toolglow (${receipt.version}) wrote it`;
  const own = Object.entries(receipt.files).map(([path, hash]) => ({
    file: join(host.folder(), path),
    hash,
  }));
  const sources = Object.entries(receipt.sources).map(([file, hash]) => ({ file, hash }));
  const changed = [...own, ...sources].find(({ file, hash }) => hashOfFile(file) !== hash);
  if (!changed) return undefined;
  return `${changed.file} ${existsSync(changed.file) ? "has changed" : "is gone"}`;
}
