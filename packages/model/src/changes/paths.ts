const isAbsolute = (path: string): boolean => /^(?:[A-Za-z]:|~)?\//.test(path);

function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/\/+/)) {
    if (part === ".." && parts.at(-1) && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** One spelling for each file: relative to the folder where it is inside, and with forward slashes. */
export function pathWithin(path: string, folder: string | undefined): string {
  const isWindows = /^(?:[A-Za-z]:|\\\\)/.test(folder ?? path);
  const slashed = (text: string): string => (isWindows ? text.replaceAll("\\", "/") : text);
  if (!folder) return normalised(slashed(path));
  const base = normalised(`${slashed(folder)}/`);
  const whole = normalised(isAbsolute(slashed(path)) ? slashed(path) : base + slashed(path));
  const start = whole.slice(0, base.length);
  // Windows ignores case, and agents do not agree on it.
  const isInside = isWindows ? start.toLowerCase() === base.toLowerCase() : start === base;
  return isInside ? whole.slice(base.length) : whole;
}

export const isOutside = (path: string): boolean => isAbsolute(path) || path.startsWith("../");
