// Never run: `tsc` checks here that the connectors take the frameworks' real objects, and nothing else.
import { type AbstractAgent, HttpAgent } from "@ag-ui/client";
import { Agent, Runner, run } from "@openai/agents";
import { z } from "zod";
import { agUiAgent, openAiAgent } from "../src";

const plain = new Agent({ name: "Plain" });
const typed = new Agent({ name: "Typed", outputType: z.object({ count: z.number() }) });
const withContext = new Agent<{ user: string }>({ name: "Personal" });
const runner = new Runner();

openAiAgent(run, plain);
openAiAgent(run, typed);
openAiAgent(run, withContext, { context: { user: "me" }, maxTurns: 30 });
openAiAgent(run, Agent.create({ name: "Triage", handoffs: [plain, typed] }));
openAiAgent(runner.run.bind(runner), plain);
// @ts-expect-error: the arguments are the wrong way round.
openAiAgent(plain, run);

declare const anyClient: AbstractAgent;

agUiAgent(anyClient);
agUiAgent(new HttpAgent({ url: "http://localhost:8000" }), { forwardedProps: { shop: 7 } });
// @ts-expect-error: an address is not yet an agent.
agUiAgent({ url: "http://localhost:8000" });
