import { DEFAULT_OPTIONS } from "#model/internal";
import type { ToolPermission } from "../render/registry/types";

export type Answerer = {
  /** Gives the id of the next scripted option, and passes it to the request's `onAnswer` if it has one. */
  (request: ToolPermission): string;
  /** Every request so far. */
  readonly requests: readonly ToolPermission[];
};

/**
 * Stands in for the person who approves calls. Each answer is an option's id or its kind, such as `allow_once`. It
 * throws where the script has run out or the request does not offer the answer, so it never approves by accident.
 */
export function createAnswerer(script: readonly string[]): Answerer {
  const requests: ToolPermission[] = [];
  const answer = (request: ToolPermission): string => {
    const wanted = script[requests.length];
    const name = `Request ${requests.push(request)}${request.title ? ` ("${request.title}")` : ""}`;
    if (wanted === undefined)
      throw new Error(`${name} has no answer: the script holds ${script.length}.`);
    const options = request.options?.length ? request.options : DEFAULT_OPTIONS;
    const option =
      options.find(({ id }) => id === wanted) ?? options.find(({ kind }) => kind === wanted);
    if (!option) {
      const offered = options.map(({ id, kind }) => `${id} (${kind})`).join(", ");
      throw new Error(`${name} does not offer "${wanted}". It offers ${offered}.`);
    }
    request.onAnswer?.(option.id);
    return option.id;
  };
  return Object.assign(answer, { requests });
}
