import { asFields, asString, asText, oneLine } from "#text";

const CAUSES = new Map([
  ["ENOENT", "no such file or folder"],
  ["ENOTDIR", "a part of the path is not a folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
  ["ELOOP", "its links form a loop"],
  ["ENAMETOOLONG", "the name is too long"],
]);

export const errorCode = (error: unknown): string | undefined => asString(asFields(error).code);

/** Why the system refused a file, in a few plain words. */
export const systemCause = (error: unknown): string =>
  CAUSES.get(errorCode(error) ?? "") ?? oneLine(asText(error));
