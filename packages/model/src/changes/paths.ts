const isAbsolute = (path: string): boolean => /^(?:[A-Za-z]:|~)?\//.test(path);

function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/\/+/)) {
    if (part === ".." && parts.at(-1) && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

const isOnWindows = (path: string): boolean => /^(?:[A-Za-z]:|\\\\)/.test(path);

/** A path with forward slashes, from the root where its folder is known. */
export function absolutePath(path: string, folder: string | undefined): string {
  const slashed = (text: string): string =>
    isOnWindows(folder ?? path) ? text.replaceAll("\\", "/") : text;
  const isWhole = !folder || isAbsolute(slashed(path));
  return normalised(slashed(isWhole ? path : `${folder}/${path}`));
}

/** One spelling for each file: relative to the folder where it is inside, and with forward slashes. */
export function pathWithin(path: string, folder: string | undefined): string {
  const whole = absolutePath(path, folder);
  if (!folder) return whole;
  const base = absolutePath(`${folder}/`, undefined);
  const start = whole.slice(0, base.length);
  // Windows ignores case, and agents do not agree on it.
  const isInside = isOnWindows(folder)
    ? start.toLowerCase() === base.toLowerCase()
    : start === base;
  return isInside ? whole.slice(base.length) : whole;
}

export const isOutside = (path: string): boolean => isAbsolute(path) || path.startsWith("../");
