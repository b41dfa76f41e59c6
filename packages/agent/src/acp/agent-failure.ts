import { RequestError } from "@agentclientprotocol/sdk";
import { Failure } from "#system";
import { asFields, asList, asText, oneLine } from "#text";

const AUTHENTICATION_REQUIRED = RequestError.authRequired().code;
const LONGEST_DETAIL = 500;

const sentence = (text: string): string =>
  `${oneLine(text).slice(0, LONGEST_DETAIL).toWellFormed().replace(/\.$/, "")}.`;

/** `problem` completes a sentence that starts with the agent's name. */
export function agentFailure(name: string, problem: string, stderrEnd: string[]): Failure {
  const end =
    stderrEnd.length > 0 ? ["The end of its stderr:", ...stderrEnd.map((line) => `  ${line}`)] : [];
  return new Failure([`${oneLine(name)} ${sentence(problem)}`, ...end].join("\n"));
}

export const needsLogin = (error: unknown): boolean =>
  error instanceof RequestError && error.code === AUTHENTICATION_REQUIRED;

/** What an error response means. `loginMethods` is the agent's own list of ways to log in. */
export function refusal(error: RequestError, attempt: string, loginMethods: unknown): string {
  if (error.code === RequestError.methodNotFound("").code && /initialize/.test(error.message))
    return "does not speak the Agent Client Protocol";
  if (error.code !== AUTHENTICATION_REQUIRED) {
    const detail = asText(asFields(error.data).details ?? asFields(error.data).message);
    return `could not ${attempt}: ${error.message}${detail && !error.message.includes(detail) ? ` (${detail})` : ""}`;
  }
  // The code is also JSON-RPC's general one for a server error, so the agent's own words are kept.
  const said = error.message === RequestError.authRequired().message ? "" : ` (${error.message})`;
  const ways = asList(loginMethods).map((method) =>
    asText(asFields(method).description ?? asFields(method).name),
  );
  return `needs a login${said}. ${ways.filter(Boolean).join(", or: ") || "Log in with the agent's own command first"}`;
}
