// Checks that imports between the packages under the current folder point one way.
import { readFileSync } from "node:fs";
import { wrongImports } from "./import-rules";

const files = [...new Bun.Glob("packages/*/src/**/*.{ts,tsx}").scanSync()].map((file) => file.replaceAll("\\", "/"));
const problems = files.flatMap((file) => wrongImports(file, readFileSync(file, "utf8")));
if (files.length === 0) problems.push("No source files here. Run this from the root of the repository.");
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
