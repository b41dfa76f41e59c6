// The install trials hold the tarball to the same.
import { scratchFolders } from "../../apps/session/test/support/scratch";
import { writeSourceProject } from "../docs/project";
import { releaseTests } from "./checks";

const scratch = scratchFolders();

releaseTests(async (files) => writeSourceProject(scratch().folder, files));
