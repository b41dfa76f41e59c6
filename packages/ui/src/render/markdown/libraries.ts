import { Lexer, Tokenizer, type Tokens } from "marked";

export { characterEntities } from "character-entities";
export { default as remend } from "remend";

/** Agents write `2~4 days`, so only a double tilde strikes out. */
class StrictTokenizer extends Tokenizer {
  override del(...parameters: Parameters<Tokenizer["del"]>): Tokens.Del | undefined {
    return parameters[0].startsWith("~~") ? super.del(...parameters) : undefined;
  }
}

export const createLexer = (): Lexer => new Lexer({ gfm: true, tokenizer: new StrictTokenizer() });
