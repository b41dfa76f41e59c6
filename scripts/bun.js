// Lets the package's scripts use Bun on a machine that has only Node and npm.
import { runBun } from "../bin/launch.js";

runBun(process.argv.slice(2));
