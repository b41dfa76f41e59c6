import { Failure } from "#system";
import { oneLine } from "#text";
import { prepareRuntime } from "./prepare";

type ScreenModule = typeof import("../screen/agent-screen");

const REGISTER = process.versions.bun
  ? "bun --preload toolglow/register"
  : "node --import toolglow/register";

/** What to do, by what the cause says. The first that matches counts. */
const REMEDIES: readonly [RegExp, string][] = [
  [
    /Cannot find (?:package|module) ['"](?:@opentui\/(?:core|solid)|solid-js)['"/]/,
    "Install its peers: npm install @opentui/core @opentui/solid solid-js@1",
  ],
  [
    /koffi|@opentui\/core-\w+-/i,
    "A native package for this system is missing. Install again, on this system: npm install --include=optional",
  ],
  [
    /server build|native FFI is not available/,
    'Something imported "toolglow", Solid or OpenTUI before runAgent could set them up. ' +
      `Import renderers from "toolglow/render", or start the program with: ${REGISTER}\n` +
      "If the program is a bundle, leave toolglow out of it, as with esbuild's --external:toolglow.",
  ],
];

const LAST_RESORT =
  "Check the install with: npx toolglow doctor. With its output piped, the program needs no screen.";

function cannotStart(error: unknown): Failure {
  if (error instanceof Failure) return error;
  const message = String((error as Partial<Error> | undefined)?.message ?? error);
  const remedy = REMEDIES.find(([pattern]) => pattern.test(message))?.[1] ?? LAST_RESORT;
  const [cause = ""] = message.split("\n");
  return new Failure(`The screen cannot start: ${oneLine(cause)}\n${remedy}`);
}

/** Loads all that a screen needs, before the terminal is touched. Where that fails, it says why and what to do. */
export async function loadScreen(): Promise<ScreenModule> {
  try {
    await prepareRuntime("ours");
    const { assertDrawable } = await import("./drawable");
    assertDrawable();
    return await import("../screen/agent-screen");
  } catch (error) {
    throw cannotStart(error);
  }
}
