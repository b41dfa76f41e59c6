import { callInProgress } from "#model";
import { mainArgument } from "#render";
import { asText, oneLine } from "#text";
import { Board, CANNOT_TELL, mayBeWaiting, standingAt } from "../input/board";
import type { OutputOptions } from "../options";
import { safeJson } from "../output/json-events";
import { usesScreen } from "../output/mode";
import { standingText } from "../output/standing";
import { print } from "../output/stdout";

/** `toolglow watch`: how this machine's sessions stand, as a live board or printed once. */
export async function watch(options: OutputOptions): Promise<void> {
  const board = new Board();
  const loaded = board.load();
  if (usesScreen(options))
    return (await import("../screens/board")).showBoard(board, loaded, options);
  await loaded;
  const now = Date.now();
  const sessions = board.list(now).map((session) => {
    const { file, agent, cwd, title, modified, state } = session;
    const status = standingAt(session, now);
    const call = status === "idle" || status === "failed" ? undefined : callInProgress(state);
    return {
      status,
      mayBeWaiting: mayBeWaiting(session, status),
      agent,
      cwd,
      title,
      call: call && {
        tool: call.tool,
        subject: asText(call.state.input.command) || mainArgument(call.state.input),
      },
      modified,
      file: session.isUnsaved ? undefined : file,
    };
  });
  if (options.json) return print(`${safeJson(sessions, 2)}\n`);
  const lines = sessions.map(({ status, mayBeWaiting, agent, cwd = "", title, call, modified }) =>
    [
      standingText(status, now - modified),
      agent,
      cwd,
      title,
      call ? `${call.tool} ${call.subject}` : "",
      ...(mayBeWaiting ? [CANNOT_TELL] : []),
    ]
      .map(oneLine)
      .join("\t"),
  );
  await print(lines.map((line) => `${line}\n`).join(""));
}
