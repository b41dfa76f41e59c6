import type { HostAgent } from "#hosts/install";
import { addTo, HOSTS, RECEIPT, removeFrom } from "#hosts/install";
import { print } from "../output/stdout";

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [title, ...indented(lines)] : [];

export async function add(name: HostAgent["name"], options: { plugin?: string[] }): Promise<void> {
  const host = HOSTS[name];
  const { receipt, earlier } = await addTo(host, options.plugin ?? []);
  const dropped = (earlier?.plugins ?? []).filter((file) => !receipt.plugins.includes(file));
  const lines = [
    ...section(`Wrote, in ${host.folder()}`, [...Object.keys(receipt.files), RECEIPT].sort()),
    ...section("With the descriptions of", receipt.plugins),
    ...section("No longer with those of", dropped),
    "",
    `From its next start, ${host.title} draws its tool calls with toolglow.`,
    `To undo this, run: toolglow remove ${name}`,
  ];
  await print(`${lines.join("\n")}\n`);
}

export async function remove(name: HostAgent["name"]): Promise<void> {
  const host = HOSTS[name];
  const left = await removeFrom(host);
  if (!left) return print(`toolglow is not added to ${host.title}, so nothing was removed.\n`);
  const lines = [
    `Removed toolglow from ${host.folder()}`,
    ...section("Left there, as they are not toolglow's", left),
    "",
    `From its next start, ${host.title} draws its own rows.`,
  ];
  await print(`${lines.join("\n")}\n`);
}
