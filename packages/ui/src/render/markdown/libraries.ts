import { Lexer, Tokenizer, type Tokens } from "marked";
import cjkFriendly from "marked-cjk-friendly";
import { hidden } from "./literal";

export { characterEntities } from "character-entities";
export { default as remend } from "remend";

const cjk = cjkFriendly().tokenizer;

const FULL_WIDTH_PUNCTUATION =
  /[\u3000-\u3003\u3008-\u301f\uff01-\uff0f\uff1a-\uff20\uff5b-\uff65‘’“”…]/;
/** A pipe between two cells, and not at an end of its row. */
const CELL_EDGE = /(?<!^\s*|\\)\|(?!\s*$)/g;

/** A table's row whose last cell takes in those that are too many, which the parser would drop. */
function withinColumns(row: string, columns: number): string {
  let cells = 1;
  return row.replace(CELL_EDGE, (pipe) => {
    cells += 1;
    return cells > columns ? hidden(pipe) : pipe;
  });
}

/** Reads Markdown as models write it, where the rules would change what they say. */
class ReplyTokenizer extends Tokenizer {
  /** Agents write `2~4 days`, so only a double tilde strikes out. */
  override del(...parameters: Parameters<Tokenizer["del"]>): Tokens.Del | undefined {
    if (!parameters[0].startsWith("~~")) return undefined;
    return cjk?.del?.apply(this, parameters) || super.del(...parameters);
  }

  override emStrong(
    ...parameters: Parameters<Tokenizer["emStrong"]>
  ): Tokens.Em | Tokens.Strong | undefined {
    return cjk?.emStrong?.apply(this, parameters) || undefined;
  }

  override url(source: string): Tokens.Link | undefined {
    const link = super.url(source);
    const end = link?.raw.search(FULL_WIDTH_PUNCTUATION) ?? -1;
    return end < 0 ? link : super.url(source.slice(0, end));
  }

  /** A line with a lone `=` or `-` is part of what is said, and makes no heading of the line above. */
  override lheading(source: string): Tokens.Heading | undefined {
    const underlined = this.rules.block.lheading.exec(source)?.[0];
    return underlined?.trimEnd().match(/[=-]{2}$/) ? super.lheading(source) : undefined;
  }

  override table(source: string): Tokens.Table | undefined {
    const table = super.table(source);
    if (!table) return undefined;
    const rows = table.raw.split("\n").map((row) => withinColumns(row, table.header.length));
    const whole = rows.join("\n");
    return whole === table.raw ? table : super.table(whole);
  }
}

export const createLexer = (): Lexer => new Lexer({ gfm: true, tokenizer: new ReplyTokenizer() });
