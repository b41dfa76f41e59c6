import type { HostAgent } from "#hosts/install";
import { HOSTS, readReceipt, staleness } from "#hosts/install";
import { joinShellWords } from "#model";
import type { Check } from "./check";
import { passedCheck, skipped, warning } from "./check";

async function checkHost(host: HostAgent): Promise<Check> {
  const { name: id, title } = host;
  const receipt = await readReceipt(host.folder());
  if (!receipt) return skipped(id, `Not added to ${title}`);
  const cause = await staleness(host, receipt);
  if (!cause) return passedCheck(id, `Added to ${title}, in ${host.folder()}`);
  const flags = receipt.plugins.flatMap((file) => ["--plugin", file]);
  return warning(
    id,
    `Added to ${title}, but out of date: ${cause}`,
    `Run: ${joinShellWords(["toolglow", "add", id, ...flags])}`,
  );
}

/** Which agents draw with toolglow, and whether what they load is up to date. */
export const checkHosts = (): Promise<Check[]> => Promise.all(Object.values(HOSTS).map(checkHost));
