import { type Manual, readSource } from "./manual";

const withoutLinks = (markdown: string): string => markdown.replace(/\[([^\]]*)\]\([^)]*\)/g, "$1");

/** The manual for a coding agent: an index of its Markdown files, and all of them as one text. */
export function llmsFiles({ summary, contents }: Manual, base: string): Record<string, string> {
  const entries = contents.map(({ path, title, about }) =>
    [`- [${title}](${base}${path})`, withoutLinks(about)].filter(Boolean).join(": "),
  );
  const index = [
    "# toolglow",
    `> ${summary}`,
    "## Manual",
    entries.join("\n"),
    "## Optional",
    `- [The whole manual](${base}llms-full.txt): Every page above, in one file\n`,
  ];
  const whole = contents.map(({ path }) => `<!-- ${base}${path} -->\n\n${readSource(path)}`);
  return { "llms.txt": index.join("\n\n"), "llms-full.txt": whole.join("\n") };
}
