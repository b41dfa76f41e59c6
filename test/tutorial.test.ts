/** The tutorial's programs, on this checkout. The install trials also run its commands, on Node. */
import { describe, setDefaultTimeout } from "bun:test";
import { APP } from "../apps/session/test/support/app";
import { scratchFolders } from "../apps/session/test/support/scratch";
import { writeSourceProject } from "./docs/project";
import { modelStep, writingSteps } from "./docs/tutorial";

setDefaultTimeout(60_000);

const scratch = scratchFolders();

describe("the tutorial", () => {
  const notes = Array.from({ length: 5000 }, (_, index) => `${index + 1}\n`).join("");
  const folder = writeSourceProject(scratch().folder, { "notes.txt": notes });
  const reader = { folder, runtime: process.execPath, toolglow: APP };
  writingSteps(reader);
  modelStep(reader);
});
