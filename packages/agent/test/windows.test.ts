// What can be tried of Windows on another system: the names that its documents give, and the way that trees end there.
import { expect, test } from "bun:test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { eventually } from "../../../apps/session/test/support/scratch";
import { keyboardDevice } from "../../system/src/keyboard";
import { editorCommand } from "../../ui/src/host/editor";
import { treeFamily } from "../src/acp/family";
import { OWN_JSX } from "../src/compile/solid";

test("keys come from the console's input, which is opened for writing too", () => {
  expect(keyboardDevice("win32")).toEqual([String.raw`\\.\CONIN$`, "r+"]);
  expect(keyboardDevice("darwin")).toEqual(["/dev/tty", "r"]);
});

test.each([
  ["win32", {}, 'notepad "%TOOLGLOW_FILE%"'],
  [
    "win32",
    { EDITOR: String.raw`"C:\Program Files\Code\bin\code.cmd" --wait` },
    String.raw`"C:\Program Files\Code\bin\code.cmd" --wait "%TOOLGLOW_FILE%"`,
  ],
  ["darwin", {}, 'vi "$TOOLGLOW_FILE"'],
  ["linux", { VISUAL: "emacs -nw", EDITOR: "ed" }, 'emacs -nw "$TOOLGLOW_FILE"'],
])("the editor on %s with %j", (platform, environment, line) => {
  expect(editorCommand(platform, environment).line).toBe(line);
});

test("the kit's own JSX is known by a Windows path", () => {
  const root = String.raw`C:\shop\node_modules\toolglow`;
  expect(String.raw`${root}\packages\agent\src\screen\agent-view.tsx`).toMatch(OWN_JSX);
  expect(String.raw`C:\shop\src\view.tsx`).not.toMatch(OWN_JSX);
});

test("an agent behind a shim ends with the shim, though it ignores its input", async () => {
  const shim = spawn("sh", ["-c", "sleep 600 & echo $!; wait"]);
  const exited = once(shim, "exit");
  const agent = Number(String((await once(shim.stdout, "data"))[0]));
  const state = () => Bun.spawnSync(["ps", "-o", "state=", "-p", String(agent)]).stdout.toString();
  expect(state()).toMatch(/^[RSD]/);
  await treeFamily({ id: shim.pid, isRunning: () => true, askToLeave: () => exited }).end();
  await eventually(() => /^(?:Z|$)/.test(state()));
  expect(shim.signalCode).toBe("SIGKILL");
}, 60_000);
