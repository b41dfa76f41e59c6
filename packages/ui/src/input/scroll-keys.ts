/** How many rows a key scrolls, in a view `page` rows high. Undefined for any other key. */
export function scrollDistance(key: string, page: number): number | undefined {
  const distances: Record<string, number> = { up: -1, k: -1, down: 1, j: 1, pageup: -page, pagedown: page };
  return distances[key];
}
