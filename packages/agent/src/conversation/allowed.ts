import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { systemCause } from "#system";
import { asFields, oneLine, parseJson } from "#text";

function readTools(file: string): string[] {
  if (!existsSync(file)) return [];
  const text = readFileSync(file, "utf8");
  if (text.trim() === "") return [];
  const { tools } = asFields(parseJson(text));
  if (Array.isArray(tools) && tools.every((tool) => typeof tool === "string")) return tools;
  throw new Error('it is damaged, and should be JSON such as {"tools":["read"]}');
}

/** The tools that the user has always allowed: for this run, and in a file if there is one. */
export class AllowedTools {
  readonly #tools = new Set<string>();

  constructor(
    readonly file: string | undefined,
    private readonly warn: (text: string) => void,
  ) {}

  load(): void {
    if (this.file === undefined) return;
    try {
      for (const tool of readTools(this.file)) this.#tools.add(tool);
    } catch (error) {
      this.warn(`${oneLine(this.file)} allows nothing: ${systemCause(error)}.`);
    }
  }

  has(tool: string): boolean {
    return this.#tools.has(tool);
  }

  add(tool: string): void {
    this.#tools.add(tool);
    const { file } = this;
    if (file === undefined) return;
    try {
      // Another run may have added to it since. A damaged file is left for the user to mend.
      const tools = [...new Set([...readTools(file), tool])];
      const draft = `${file}.${process.pid}`;
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(draft, `${JSON.stringify({ tools }, null, 2)}\n`);
      renameSync(draft, file);
    } catch (error) {
      this.warn(
        `${oneLine(tool)} is allowed only until you quit. Cannot add it to ${oneLine(file)}: ${systemCause(error)}.`,
      );
    }
  }
}
