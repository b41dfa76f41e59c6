import { join } from "node:path";
import { marked } from "marked";
import { API } from "typescript/async";
import { ENTRY_POINTS } from "../../scripts/package/manifest";
import { ROOT } from "./project";

/** All that each entry point exports, types included, as the compiler sees it. */
export async function publicNames(): Promise<Record<string, string[]>> {
  const api = new API({ cwd: ROOT });
  try {
    const snapshot = await api.createSnapshot({
      openFiles: ENTRY_POINTS.map(({ file }) => join(ROOT, file)),
    });
    const names: Record<string, string[]> = {};
    for (const { subpath, file } of ENTRY_POINTS) {
      const project = await snapshot.getDefaultProjectForFile(join(ROOT, file));
      const source = await project?.program.getSourceFile(join(ROOT, file));
      const module = source && (await project?.checker.getSymbolAtLocation(source));
      if (!project || !module) throw new Error(`The compiler finds no module in ${file}.`);
      const exported = await project.checker.getExportsOfModule(module);
      names[join("toolglow", subpath)] = exported.map(({ name }) => name);
    }
    return names;
  } finally {
    await api.close();
  }
}

/**
 * The names that a page speaks of. One counts where a piece of inline code begins with it, as in `name(…)`, `<Name>` or
 * `new Name`. To be used in an example, or among another's arguments, is not enough.
 */
export function namesIn(markdown: string): string[] {
  const names: string[] = [];
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type !== "codespan") return;
    const [, name] = /^(?:<|new )?(\w+)(?:$|[(<> ])/.exec(token.text) ?? [];
    if (name) names.push(name);
  });
  return names;
}
