#!/usr/bin/env node
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { launch } from "./launch.js";

// A checkout and a git install have the source. A tarball has only the build.
const source = new URL("../apps/session/src/dev.ts", import.meta.url);
const entry = existsSync(source) ? source : new URL("../dist/command.js", import.meta.url);

launch(fileURLToPath(entry), process.argv.slice(2));
