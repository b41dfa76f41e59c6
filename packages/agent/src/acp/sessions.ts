import type { Fields } from "#model";
import { asFields, asList, asText } from "#model";
import { asString } from "#text";

/** Agents list their newest sessions first, so a long list need not be read to its end. */
const MOST_PAGES = 5;

/** The id of a folder's newest session, by the agent's own `session/list`. */
export async function newestSession(
  cwd: string,
  list: (parameters: Fields) => Promise<Fields>,
): Promise<string | undefined> {
  const sessions: Fields[] = [];
  let cursor: string | undefined;
  for (let page = 0; page < MOST_PAGES; page += 1) {
    const answer = await list({ cwd, cursor });
    sessions.push(...asList(answer.sessions).map(asFields));
    cursor = asString(answer.nextCursor);
    if (!cursor) break;
  }
  const timeOf = ({ updatedAt }: Fields): number => Date.parse(asText(updatedAt)) || 0;
  const [newest] = sessions
    .filter((session) => session.cwd === cwd)
    .toSorted((one, other) => timeOf(other) - timeOf(one));
  return asString(newest?.sessionId);
}
