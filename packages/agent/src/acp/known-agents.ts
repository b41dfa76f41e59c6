/** Agents that speak the protocol only through an adapter or a flag, with the command that does. */
const WAYS_IN = new Map([
  ["claude", "claude-agent-acp, from the npm package @agentclientprotocol/claude-agent-acp"],
  ["codex", "codex-acp, from the npm package @agentclientprotocol/codex-acp"],
  ["gemini", "gemini --acp"],
  ["opencode", "opencode acp"],
]);

/** What to run instead, where a command is an agent that we know and does not ask for the protocol. */
export function wayIn(name: string, parameters: readonly string[]): string | undefined {
  const asksForIt = parameters.some((word) => /^(?:--(?:experimental-)?)?acp\b/.test(word));
  return asksForIt ? undefined : WAYS_IN.get(name);
}
