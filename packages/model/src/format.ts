/** `340ms`, `2.4s`, `1m 5s`, `2h 0m`. Rounds before it picks the unit, so that nothing reads `60.0s`. */
export function formatDuration(milliseconds: number): string {
  if (Math.round(milliseconds) < 1000) return `${Math.round(milliseconds)}ms`;
  const tenths = Math.round(milliseconds / 100);
  if (tenths < 600) return `${(tenths / 10).toFixed(1)}s`;
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 3600) return `${Math.floor(seconds / 60)}m ${seconds % 60}s`;
  const hours = Math.floor(seconds / 3600);
  if (hours < 100) return `${hours}h ${Math.floor(seconds / 60) % 60}m`;
  return hours < 2400 ? `${Math.floor(hours / 24)}d ${hours % 24}h` : `${Math.floor(hours / 24)}d`;
}

/** `312 B`, `1.4 KB`, `52 MB`, in powers of 1024. */
export function formatBytes(bytes: number): string {
  let size = bytes;
  let unit = "B";
  for (const next of ["KB", "MB", "GB", "TB"]) {
    if (size < 1023.5) break;
    size /= 1024;
    unit = next;
  }
  return `${unit === "B" || size >= 99.95 ? Math.round(size) : size.toFixed(1)} ${unit}`;
}

/** `12,345`. By hand, as the first use of `Intl` costs start-up time. */
export const formatNumber = (value: number): string =>
  String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ",");

/** `1 line`, `1,200 lines`. */
export const formatCount = (count: number, singular: string, plural = `${singular}s`): string =>
  `${formatNumber(count)} ${count === 1 ? singular : plural}`;
