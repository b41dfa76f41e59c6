import { Failure } from "../../../../packages/system/src/failure";
import { stats } from "../../src/commands/stats";

const words = process.argv.slice(2);
try {
  await stats(
    words.find((word) => word !== "--json"),
    { json: words.includes("--json") },
  );
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  console.error(error.message);
  process.exitCode = error.status;
}
