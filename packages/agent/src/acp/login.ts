import { asFields, asList, asString, asText } from "#text";
import type { Relay } from "../relay";

/** Lets the user pick among the logins that an agent can run itself. Undefined where there is none, or nobody picks. */
export async function pickLogin(
  agent: string,
  methods: unknown,
  relay: Relay,
): Promise<{ id: unknown } | undefined> {
  const options = asList(methods)
    .map(asFields)
    .filter(({ type }) => type !== "terminal")
    .map(({ id, name, description }) => ({
      id,
      label: asText(name ?? id),
      description: asString(description),
    }));
  if (options.length === 0 || !relay.link?.isAttended) return undefined;
  const question = `${agent} needs a login. Which way?`;
  const [picked] = (await relay.ask?.({ question, options })) ?? [];
  return options.find(({ label }) => label === picked);
}
