import { createHash } from "node:crypto";
import { classRules, escapeMarkup, FONTS, type Names } from "../markup";
import type { Surround } from "../picture";

const stylesOf = ({ columns, background, panel, border, muted }: Surround): string => `
@property --cell{syntax:"<length>";inherits:true;initial-value:9px}
html{background:${background};color:${muted};scrollbar-color:${border} ${background};text-size-adjust:100%}
body{--cell:1ch;min-width:${columns}ch;margin:0;font:15px/20px ${FONTS};font-variant-ligatures:none}
header{position:sticky;top:0;padding:9px 0;background:${panel}}
main,header>.line{width:${columns}ch;margin:auto}
main{padding:10px 0 40px}
.line{display:block;height:20px;white-space:pre;overflow-x:clip}
.line>*{vertical-align:top}
a{text-decoration:none}
a:hover{text-decoration:underline}
summary{display:block;border-radius:4px;cursor:pointer}
summary::-webkit-details-marker{display:none}
summary:hover,summary:focus-visible{outline:0;background:${border}}
details[open]>summary>.closed,details:not([open])>summary>.opened,.excerpt:has(+[open]){display:none}
.whole>summary{padding-left:5ch;font-style:italic}
`;

/** A page that can load nothing and run nothing: its policy allows its one style sheet, by hash. */
export function pageHtml(surround: Surround, classes: Names, title: string, content: string): string {
  const styles = stylesOf(surround) + classRules(classes);
  const hash = createHash("sha256").update(styles).digest("base64");
  return `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-${hash}'; base-uri 'none'; form-action 'none'">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="viewport" content="width=device-width">
<title>${escapeMarkup(surround.label)}</title>
<style>${styles}</style>
</head>
<body>
<header>${title}</header>
<main>
${content}</main>
</body>
</html>
`;
}
