import { AGENT } from "../../../apps/session/test/support/app";
import { acpAgent } from "../src";
import { talkTo } from "./talk";

// Hosts the scripted agent for one prompt, prints the reply, then leaves in the way named, or waits to be killed.
const [prompt = "", leaving] = process.argv.slice(2);
const { conversation, state, say } = talkTo(
  acpAgent(AGENT[0], [AGENT[1], "stubborn"], { cwd: import.meta.dir }),
);
await say(prompt);
console.log(state.entries.at(-1).text);
if (leaving === "close") await conversation.close();
if (leaving === "exit") process.exit(0);
if (leaving === "crash") throw new Error("a bug");
