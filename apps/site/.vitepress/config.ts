import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { slug } from "github-slugger";
import { defineConfig, type MarkdownRenderer } from "vitepress";
import { compilerOptions } from "../tsconfig.json";

const inSite = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

// `build/main.ts` fills this folder, and then starts VitePress.
const STAGE = inSite("dist/stage");
const { base, out, sidebar, description } = JSON.parse(
  readFileSync(`${STAGE}/settings.json`, "utf8"),
);

// The kit's private names end at the site's own package.json, so its tsconfig lists those that it uses.
const kitAliases = Object.entries(compilerOptions.paths).map(([name, [path = ""]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: inSite(path),
}));

/** The manual is plain Markdown, in which two braces are text and not a Vue expression. */
function keepBraces({ renderer }: MarkdownRenderer): void {
  for (const name of ["text", "code_inline"]) {
    const render = renderer.rules[name];
    if (!render) continue;
    renderer.rules[name] = (...given) => render(...given).replaceAll("{{", "&#123;&#123;");
  }
}

/** A table's header cell with no text heads nothing, so it becomes a plain cell. */
function demoteEmptyHeaders({ core }: MarkdownRenderer): void {
  core.ruler.push("empty-headers", ({ tokens }) => {
    for (const [index, opening] of tokens.entries()) {
      const [text, closing] = tokens.slice(index + 1, index + 3);
      if (opening.type !== "th_open" || text?.content !== "" || !closing) continue;
      opening.tag = "td";
      closing.tag = "td";
    }
  });
}

export default defineConfig({
  title: "toolglow",
  description,
  lang: "en",
  base,
  srcDir: STAGE,
  outDir: out,
  cacheDir: inSite("dist/cache"),
  head: [["link", { rel: "icon", href: `${base}mark.svg` }]],
  markdown: {
    theme: { light: "github-light-high-contrast", dark: "catppuccin-mocha" },
    // The manual's links to headings are written for GitHub.
    anchor: { slugify: slug },
    attrs: { disable: true },
    config: (renderer) => renderer.use(keepBraces).use(demoteEmptyHeaders),
    // Mocha's comments have too little contrast, and get the colour of its muted text.
    codeTransformers: [{ postprocess: (html) => html.replaceAll("dark:#6C7086", "dark:#9399B2") }],
  },
  themeConfig: {
    logo: { src: "/mark.svg", alt: "" },
    nav: [
      { text: "Gallery", link: "/gallery" },
      { text: "Playground", link: "/playground" },
      {
        text: "Manual",
        link: "/README",
        activeMatch: "^/(README|CONTRIBUTING|docs|skills|examples)",
      },
    ],
    sidebar,
    search: { provider: "local", options: { detailedView: true } },
    notFound: { quote: "There is no page at this address. The search may find it." },
  },
  vite: {
    esbuild: { jsx: "automatic", jsxImportSource: "vue" },
    resolve: {
      alias: [
        ...kitAliases,
        { find: "#staged", replacement: STAGE },
        { find: "#site", replacement: inSite("src") },
      ],
      // The playground's worker has no DOM, which a Markdown library otherwise asks for.
      conditions: ["worker"],
    },
    build: {
      target: "es2022",
      chunkSizeWarningLimit: 1000,
      // The kit's source puts off loading its Markdown parser with a `require`.
      commonjsOptions: {
        include: [/node_modules/, /render\/markdown\/parse\.ts$/],
        extensions: [".js", ".cjs", ".ts"],
        transformMixedEsModules: true,
      },
    },
  },
});
