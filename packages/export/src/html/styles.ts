import type { Color } from "#render";
import type { Palette, Rgb, Style, ThemeRole } from "#render/internal";
import { colorsOf, hexOf } from "#render/internal";
import { LIGHT_PALETTE } from "../look";
import { classRules, FONTS, Names } from "../markup";

const ROLES_IN_USE =
  "text textMuted accent primary success warning error border background backgroundPanel backgroundElement diffAdded diffRemoved diffAddedBackground diffRemovedBackground sapphire teal".split(
    " ",
  ) as ThemeRole[];

const RULES = `
*{box-sizing:border-box}
html{background:var(--background);color:var(--text);font:15px/1.55 system-ui,sans-serif;text-size-adjust:100%;scroll-padding-top:.5rem}
body{max-width:72rem;margin:auto;padding:1.5rem 1rem 4rem;overflow-wrap:anywhere}
code,pre,.head,.facts,.lines{font-family:${FONTS};font-size:.87rem;font-variant-ligatures:none}
h1{margin:0;font-size:1.5rem;line-height:1.25}
h2{margin:1.5rem 0 .4rem;color:var(--accent);font-size:1rem}
h3{margin:1rem 0 .3rem;font-size:1rem}
p,ul,ol{margin:.5rem 0}
ul,ol{padding-inline-start:1.7rem}
li>p{margin:.15rem 0}
a{color:var(--sapphire)}
h2 a{color:inherit;text-decoration:none}
:focus-visible{outline:2px solid var(--accent);outline-offset:-2px}
.facts,.muted,.quiet{color:var(--textMuted)}
.facts{font-weight:400}
.note{color:var(--warning)}
.unseen{position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);user-select:none}
.overview{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(19rem,100%),1fr));gap:0 2rem}
.overview summary{padding:.3rem 0;color:var(--textMuted)}
.overview ul{margin:0;padding-inline-start:0;list-style:none}
.overview li{position:relative;padding:.15rem 0}
.overview li .facts{display:block;font-size:.8rem}
.overview a{display:block;overflow:hidden;color:inherit;text-overflow:ellipsis;white-space:nowrap;text-decoration-color:var(--border);text-underline-offset:3px}
.overview a[href^="#file"]{white-space:normal}
.tools{position:sticky;top:0;z-index:2;display:flex;flex-wrap:wrap;gap:.4rem;align-items:center;margin:1.5rem -1rem 0;padding:.5rem 1rem;background:var(--backgroundPanel)}
button,select{max-width:11rem;min-height:1.9rem;padding:0 .6rem;border:1px solid var(--border);border-radius:6px;background:var(--background);color:inherit;font:inherit;font-size:.85rem;cursor:pointer}
button:hover{background:var(--backgroundElement)}
[hidden]{display:none!important}
.turn{margin-top:2rem}
.prompt{margin:.4rem 0 .8rem;padding:.6rem .9rem;border-inline-start:3px solid var(--accent);border-radius:6px;background:var(--backgroundElement);font-weight:600}
.prompt[tabindex]{position:relative;max-height:24rem;overflow-y:auto;font-weight:400}
.prompt,.notice,.plain{white-space:pre-wrap;unicode-bidi:plaintext}
.rewound{color:var(--textMuted);text-decoration:line-through}
.reply{max-width:52rem;margin:.7rem 0}
.notice{color:var(--textMuted)}
:not(pre)>code{color:var(--teal)}
blockquote{margin:.5rem 0;padding-inline-start:.9rem;border-inline-start:2px solid var(--border);color:var(--textMuted)}
hr{border:0;border-top:1px solid var(--border)}
.wide{overflow-x:auto}
table{margin:.5rem 0;border-collapse:collapse}
th,td{min-width:3rem;padding:.2rem 1.2rem .2rem 0;overflow-wrap:break-word;text-align:start;vertical-align:top}
.tall th{position:sticky;top:0;background:var(--background)}
th{border-bottom:1px solid var(--border)}
dl{display:grid;grid-template-columns:fit-content(45%) minmax(0,1fr);gap:.1rem 1rem;margin:.4rem 0}
dt{color:var(--textMuted);overflow-wrap:break-word}
figure{margin:.5rem 0}
img{display:block;max-width:100%;height:auto;border-radius:6px}
dd{margin:0}
dd>:is(dl,ul),li>dl{margin:0}
dt:has(+dd>:is(dl,ul)),dd:has(>:is(dl,ul)){grid-column:1/-1}
dd:has(>dl){padding-inline-start:1rem}
pre{margin:0;padding:.5rem .7rem;white-space:pre-wrap;tab-size:4;unicode-bidi:plaintext}
.text{position:relative;margin:.4rem 0;border-radius:6px;background:var(--backgroundPanel)}
.text>button{position:absolute;top:.25rem;right:.25rem;min-height:1.6rem;opacity:0}
.text>button::before{content:attr(aria-label)}
.text:is(:hover,:focus-within)>button{opacity:1}
.tall{max-height:70vh;overflow-y:auto}
.tall.end{display:flex;flex-direction:column-reverse}
[data-lead]::before{content:attr(data-lead)/"";color:var(--textMuted)}
.lines{padding-inline:0}
.lines>*{display:block;min-height:1.55em;padding:0 .7rem 0 7.5ch;text-indent:-7ch;text-decoration:none}
.lines>::before{content:attr(data-n);display:inline-block;width:7ch;padding-right:1ch;color:var(--textMuted);text-align:right;text-indent:0;white-space:pre;box-sizing:border-box}
.lines>ins{background:var(--diffAddedBackground)}
.lines>del{background:var(--diffRemovedBackground)}
.lines>:is(ins,del)::before{color:var(--text)}
.checks{padding:0;list-style:none}
.call{position:relative;margin-right:1.6rem}
.head{display:flex;gap:1ch;min-height:1.6rem;padding:.15rem .4rem;border-radius:6px;list-style:none}
summary{cursor:pointer}
summary.head::-webkit-details-marker{display:none}
summary.head:hover,:target>.head,.head:target{background:var(--backgroundElement)}
.head::before{content:"";flex:none;width:1ch;color:var(--textMuted)}
summary.head::before{content:"▸"/""}
[open]>.head::before{content:"▾"/""}
.mark{flex:none;width:1.3ch;user-select:none}
.label{flex:none;min-width:6ch;max-width:30%}
.about{flex:1;min-width:0}
.time{flex:none;color:var(--textMuted)}
.anchor{position:absolute;top:0;right:-1.6rem;width:1.6rem;height:1.6rem;color:var(--textMuted);text-align:center;text-decoration:none;opacity:0;user-select:none}
.anchor::before{content:"#"}
.call:hover>.anchor,.anchor:focus{opacity:1}
.body{margin:.1rem 0 .6rem .8rem;padding-left:.9rem;border-left:2px solid var(--border);content-visibility:auto;contain-intrinsic-size:auto 12rem}
[data-outcome=failed]>details>.body{border-color:var(--error)}
.within{margin-left:1.7rem;padding-left:.3rem;border-left:1px solid var(--border)}
details:target::details-content{content-visibility:visible}
.filtered :is(.reply,.notice,.thought,.turn:not(:has(.call:not([hidden])))){display:none}
@media (hover:none){.anchor,.text>button{opacity:1}.text>button{position:static;margin:0 0 .4rem .7rem}}
@media (max-width:40rem){body{padding-inline:.6rem}.tools{margin-inline:-.6rem;padding-inline:.6rem}.tools{gap:.3rem}.tools>select{flex:1 1 40%;max-width:none}.tools>button{flex:auto;padding:0 .25rem;font-size:.75rem}#said:empty{margin-left:-.3rem}dl{display:flex;flex-direction:column;gap:0}dd{padding-inline-start:.7rem}dd>ul{padding-inline-start:.9rem}.label{min-width:0;max-width:45%}.head{padding-inline:0}.body{margin-left:.2rem;padding-left:.4rem}.within{margin-left:.6rem}.lines>*{padding-left:6ch;text-indent:-6ch}.lines>::before{width:6ch}}
@media print{html{color-scheme:light;font-size:11px;background:none}.tools,.anchor,button{display:none!important}.tall,.prompt[tabindex]{display:block!important;max-height:none;overflow:visible}.body{content-visibility:visible}body:not(.closed) details::details-content{content-visibility:visible}.lines>*,.prompt{print-color-adjust:exact}h2,.head{break-after:avoid}}
`;

/** A page's colours, in a light and a dark theme, and the classes that its spans have asked for. */
export class PageStyles {
  readonly #classes = new Names("c");
  readonly #known = new Map<string, string>();

  constructor(
    private readonly light: Palette,
    private readonly dark: Palette,
  ) {}

  /** `ground` is what the span stands on. Nothing is dimmed here: all text can be read. */
  classOf({ color, background, inverse, emphasis }: Style, ground?: Color): string {
    if (color === undefined && background === undefined && emphasis === undefined && !inverse)
      return "";
    const key = JSON.stringify([color, background, inverse, emphasis, ground]);
    let name = this.#known.get(key);
    if (name === undefined) {
      const style = {
        color: color === "border" ? "textMuted" : color,
        background: background ?? ground,
        inverse,
        emphasis,
      } as const;
      const hasGround = (background ?? emphasis) !== undefined || inverse;
      const pair = (part: "ink" | "ground"): string =>
        this.#pair((palette) => colorsOf(style, palette)[part] ?? palette.theme.background);
      name = this.#classes.of(
        `color:${pair("ink")}${hasGround ? `;background:${pair("ground")}` : ""}`,
      );
      this.#known.set(key, name);
    }
    return name;
  }

  toString(): string {
    const only = this.dark.isDark ? "dark" : "light";
    const scheme = this.light === this.dark ? only : "light dark";
    const roles = ROLES_IN_USE.map((role) => `--${role}:${this.#pair(({ theme }) => theme[role])}`);
    return `html{color-scheme:${scheme};${roles.join(";")}}${RULES}${classRules(this.#classes)}`;
  }

  /** Paper is white whatever the theme, so a dark one gives way to Latte there. */
  #pair(read: (palette: Palette) => Rgb): string {
    return `light-dark(${hexOf(read(this.light.isDark ? LIGHT_PALETTE : this.light))},${hexOf(read(this.dark))})`;
  }
}
