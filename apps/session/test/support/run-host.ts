import { join } from "node:path";
import { startAgent } from "../../src/host";

// Hosts the scripted agent for one prompt, prints the reply, then leaves in the way named, or waits to be killed.
const [prompt = "", leaving] = process.argv.slice(2);
let reply = "";
const host = await startAgent({
  command: [process.execPath, join(import.meta.dir, "scripted-agent.ts"), "stubborn"],
  cwd: import.meta.dir,
  onEvents(events) {
    for (const event of events) if (event.type === "text" && event.role !== "user") reply += event.text;
  },
});
await host.prompt(prompt);
console.log(reply);
if (leaving === "close") await host.close();
if (leaving === "exit") process.exit(0);
if (leaving === "crash") throw new Error("a bug");
