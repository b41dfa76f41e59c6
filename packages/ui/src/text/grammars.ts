import bash from "refractor/bash";
import { refractor } from "refractor/core";
import go from "refractor/go";
import json from "refractor/json";
import markdown from "refractor/markdown";
import python from "refractor/python";
import rust from "refractor/rust";
import tsx from "refractor/tsx";

// TSX brings JavaScript, JSX and TypeScript with it.
for (const grammar of [bash, go, json, markdown, python, rust, tsx]) refractor.register(grammar);

export const tokenize = (code: string, language: string): ReturnType<typeof refractor.highlight> =>
  refractor.highlight(code, language);
