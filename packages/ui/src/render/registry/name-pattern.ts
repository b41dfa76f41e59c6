import { escapePattern } from "#text";

/** A test for a tool's name, from a name in which `*` stands for anything. */
export function namePattern(name: string): (tool: string) => boolean {
  if (!name.includes("*")) return (tool) => tool === name;
  const pattern = new RegExp(`^${name.split("*").map(escapePattern).join(".*")}$`, "s");
  return (tool) => pattern.test(tool);
}
