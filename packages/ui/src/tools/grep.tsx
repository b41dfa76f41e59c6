import { defineToolAnimation } from "../kit";
import { asNumber, asText, formatCount, Matches, parseMatches, searchSubject } from "./support";

export type GrepShape = {
  input: { pattern: string; path?: string; include?: string };
  metadata: { matches?: number; files?: number };
};

export const GrepTool = defineToolAnimation<GrepShape>({
  name: "grep",
  color: "red",
  icons: { nerd: ["\uf002", "\uf00e"], unicode: ["◎", "◉"], ascii: ["o", "O"] },
  motion: "sweep",
  fold: true,
  open: false,
  subject: searchSubject,
  summary({ metadata, output }) {
    const found = parseMatches(output);
    const matches = asNumber(metadata.matches) ?? found.matches;
    const files = asNumber(metadata.files) || [...found.files.keys()].filter(Boolean).length;
    if (matches)
      return formatCount(matches, "match", "matches") + (files > 0 ? ` in ${formatCount(files, "file")}` : "");
    if (files > 0) return formatCount(files, "file");
    // Some agents do not pass on what they found, which is not the same as nothing.
    if (matches === undefined && metadata.files !== 0 && output.trim() === "") return "";
    const isEmpty = matches === 0 || found.notes.every((note) => /^No (?:matches|files)/i.test(note));
    return isEmpty ? "no matches" : formatCount(found.notes.length, "line");
  },
  body: (props) => <Matches output={props.output ?? ""} pattern={asText(props.input.pattern)} />,
});
