import type { Agent, Fields } from "#model";
import { asFields, asList, isFields, plainJson } from "#text";
import { remembering } from "../history/remembering";
import { recalled } from "../relay";
import { TurnWriter } from "../turn-writer";
import { OPENAI_ITEMS } from "./items";
import type { Hooks, StreamedRun } from "./turn";
import { OpenAiTurn, SPEAKER } from "./turn";

/** With any of these the SDK keeps a history too, and the model would get each message twice. */
const OWN_HISTORY = ["session", "conversationId", "previousResponseId"];

/** An agent, and all that its handoffs lead to. */
function agentsFrom(first: Fields): Fields[] {
  const reached = new Set([first]);
  for (const agent of reached) {
    for (const handoff of asList(agent.handoffs).map(asFields))
      reached.add(asFields(handoff.agent ?? handoff));
  }
  return [...reached];
}

/**
 * An agent of the OpenAI Agents SDK, given the SDK's `run`. The `options` go into each run, as `context` or `maxTurns`
 * do.
 */
export function openAiAgent<SdkAgent extends { name: string }>(
  run: (agent: NoInfer<SdkAgent>, input: never, options: never) => PromiseLike<unknown>,
  agent: SdkAgent,
  options: object = {},
): Agent {
  if (typeof run !== "function" || !isFields(agent))
    throw new TypeError("openAiAgent takes the SDK's run function, and then an Agent.");
  const given = asFields(options);
  const clash = OWN_HISTORY.find((name) => given[name] !== undefined);
  if (clash)
    throw new TypeError(
      `openAiAgent keeps the history itself: use record and resume, not ${clash}.`,
    );

  return remembering(OPENAI_ITEMS, async function* (memory, { signal, ask }) {
    const agents = agentsFrom(agent);
    const speaker = agents.find(({ name }) => name === recalled(memory.kept, SPEAKER)) ?? agent;
    const usage = asFields(asFields(given.context).usage);
    const turn = new OpenAiTurn(memory, await TurnWriter.create(), agents as Hooks[], usage);
    const runOptions = { ...given, stream: true, signal };
    let input = plainJson(memory.messages);
    while (!signal.aborted) {
      const result = (await run(
        speaker as SdkAgent,
        input as never,
        runOptions as never,
      )) as StreamedRun;
      if (!(yield* turn.follow(result, signal))) return;
      // The SDK's own history leaves out the calls that wait, so it counts only at the end.
      if (result.interruptions.length === 0) return yield* memory.restate(result.history);
      yield* turn.decide(result, ask, signal);
      input = result.state;
    }
  });
}
