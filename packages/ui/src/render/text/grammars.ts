import bash from "refractor/bash";
import { refractor } from "refractor/core";
import go from "refractor/go";
import json from "refractor/json";
import markdown from "refractor/markdown";
import python from "refractor/python";
import rust from "refractor/rust";
import sql from "refractor/sql";
import tsx from "refractor/tsx";

export function tokenize(code: string, language: string): ReturnType<typeof refractor.highlight> {
  // TSX brings JavaScript, JSX and TypeScript with it.
  if (!refractor.registered("tsx"))
    for (const grammar of [bash, go, json, markdown, python, rust, sql, tsx])
      refractor.register(grammar);
  return refractor.highlight(code, language);
}
