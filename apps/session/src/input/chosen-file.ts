import { Failure } from "#system";

/** The file that a command was given, or else with `--last` the newest saved session of this folder. */
export async function chosenFile(
  file: string | undefined,
  isLast: boolean | undefined,
): Promise<string | undefined> {
  if (!isLast) return file;
  if (file !== undefined) throw new Failure("Give a file or --last, not both.", 2);
  return (await (await import("./saved")).lastSession(process.cwd())).file;
}
