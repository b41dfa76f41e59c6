import type { Fields } from "#model";
import { Failure } from "#system";
import { asFields, asList, asText, isFields, oneLine } from "#text";

/** An MCP server, as agents' own settings files describe one. */
export type McpServer =
  | { type?: "stdio"; command: string; args?: readonly string[]; env?: Record<string, string> }
  | { type?: "http" | "sse"; url: string; headers?: Record<string, string> };

const pairsOf = (fields: unknown): Fields[] =>
  Object.entries(asFields(fields)).map(([name, value]) => ({ name, value: asText(value) }));

function protocolServer(name: string, server: unknown): Fields {
  const { type, command, args = [], env, url, headers } = asFields(server);
  if (typeof url === "string")
    return { type: type === "sse" ? type : "http", name, url, headers: pairsOf(headers) };
  if (typeof command === "string" && Array.isArray(args))
    return { name, command, args: asList(args).map((word) => asText(word)), env: pairsOf(env) };
  throw new Failure(
    `The MCP server "${oneLine(name)}" needs a url, or a command and a list of args.`,
    2,
  );
}

/** Servers by name, in the protocol's form. */
export function protocolServers(servers: unknown = {}): Fields[] {
  if (!isFields(servers)) throw new Failure("mcpServers must be an object of servers by name.", 2);
  return Object.entries(servers).map(([name, server]) => protocolServer(name, server));
}
