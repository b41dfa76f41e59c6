import { writeFileSync } from "node:fs";

// As a preload, this names every module that the program went on to load.
process.on("exit", () => writeFileSync("modules.json", JSON.stringify(Object.keys(require.cache))));
