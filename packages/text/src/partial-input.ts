import { parse } from "partial-json";
import { asFields, type Fields } from "./values";

/** The fields that have arrived in a half-written JSON object. */
export function partialInput(raw: string): Fields {
  try {
    return asFields(parse(raw));
  } catch {
    return {};
  }
}
