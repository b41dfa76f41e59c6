import { expect, spyOn, test } from "bun:test";
import * as fc from "fast-check";
import { AgentView, createSession } from "toolglow";
import { standardCommands } from "toolglow/agent";
import { eventually, scratchFolders } from "../../../apps/session/test/support/scratch";
import { disposeAfterEach, mount } from "../../ui/test/support/mount";
import { connectAgent } from "../src/screen/connect";
import { ConversationView } from "../src/screen/conversation-view";
import { setting, userAction, World } from "./world";

disposeAfterEach();
const scratch = scratchFolders();

const [ENTER, ESCAPE, UP, DOWN] = ["\r", "\x1b[27u", "\x1b[A", "\x1b[B"];
const [BACKSPACE, ERASE_LINE] = ["\x7f", "\x15"];
const pasted = (text) => `\x1b[200~${text}\x1b[201~`;

/** Keys with no aim. Each text reaches the terminal in one read. */
const strayKeys = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(ENTER, UP, DOWN) },
    { weight: 2, arbitrary: fc.constantFrom("y", "n", "a", "yes", BACKSPACE, ERASE_LINE) },
    fc.constantFrom(pasted("y\r"), pasted("y\rmore"), "y\rmore", "y\ry\r"),
  ),
  { minLength: 1, maxLength: 3 },
);

/** Before a request can have been read, and after. */
const pause = fc.constantFrom(0, 300, 300);
const moves = fc.array(fc.tuple(fc.oneof(userAction, strayKeys), pause), {
  minLength: 12,
  maxLength: 24,
});

/** `AgentView` takes no recording, so it starts afresh each time. */
function startAgentView(world, props) {
  return { view: () => <AgentView agent={world.makeAgent()} {...props} /> };
}

/** The same screen as `runAgent` puts it together, which goes on from its recording. */
function startRecorded(world, props) {
  const options = { record: world.file, resume: world.file, commands: props.commands };
  const connection = connectAgent(world.makeAgent(), createSession(), options);
  return {
    view: () => <ConversationView {...props} connection={connection} />,
    opened: connection.conversation().opened,
    close: () => connection.conversation().close(),
  };
}

/** A user at the keys. What they allowed is read from the screen alone, never from the turn loop. */
class KeyUser {
  constructor(world, startProgram) {
    this.world = world;
    this.startProgram = startProgram;
  }

  async start() {
    const status = (state) => {
      this.state = state;
    };
    const props = { commands: standardCommands, status, attention: false };
    this.program = this.startProgram(this.world, props);
    await this.program.opened;
    this.screen = await mount(this.program.view, { kittyKeyboard: true, width: 60 });
  }

  async stop() {
    await this.screen.dispose();
    await this.program.close?.();
    this.world.allowsAll = false;
  }

  async wait(milliseconds) {
    this.screen.clock.advance(milliseconds);
    await this.screen.advance(20);
  }

  async press(...keys) {
    for (const key of keys) {
      if (key === ENTER) await this.#noteAnswer();
      this.screen.renderer.stdin.emit("data", Buffer.from(key));
      // Long enough for a paste without markers to end.
      await this.wait(40);
    }
  }

  /** Enter allows the call in view if the message box holds an allowing letter, or such an option is picked. */
  async #noteAnswer() {
    await this.screen.renderOnce();
    const text = this.screen.text();
    const id = /Allow guarded\?.*\n.* id +(c\d+)/.exec(text)?.[1];
    const typed = /─\n ❯ ([ya])\n(?: *\n)*─/.exec(text)?.[1];
    const picked = /┃.*❯ ([ya]) /.exec(text)?.[1];
    const letter = id && (typed ?? picked);
    if (letter) this.world.allowed.add(id);
    if (letter === "a") this.world.allowsAll = true;
  }

  async act(action) {
    const { world } = this;
    if (Array.isArray(action)) await this.press(...action);
    else if (action === "send") await this.press(world.numbered("message"), ENTER);
    else if (action === "reason") await this.press(world.numbered("reason"), ENTER);
    else if (action === "once") await this.press(ERASE_LINE, "y", ENTER);
    else if (action === "reject") await this.press(ERASE_LINE, "n", ENTER);
    else if (action === "release") world.finishSlowCall();
    else if (action === "cancel") await this.press(ESCAPE);
    else if (action === "clear") await this.press("/clear", ENTER);
    else await this.#restart(action === "kill");
  }

  async #restart(isKilled) {
    if (isKilled) this.world.freezeRecording();
    await this.stop();
    await this.start();
  }
}

test.each([
  ["AgentView", startAgentView],
  ["a recorded screen", startRecorded],
])(
  "at the keys of %s, no call runs without an allowing answer, and the model agrees with the screen",
  async (_name, startProgram) => {
    // The SDK prints each error of the model's.
    using _silence = spyOn(console, "error").mockImplementation(() => {});
    let ran = 0;
    const ending = fc.constantFrom("quit", "kill");
    const property = fc.asyncProperty(setting, moves, ending, async (given, made, last) => {
      const world = new World({ ...given, steps: [["guarded"], ...given.steps] }, scratch().path);
      const user = new KeyUser(world, startProgram);
      await user.start();
      try {
        for (const [action, milliseconds] of [["send", 300], ...made, [last, 0]]) {
          await user.act(action);
          await user.wait(milliseconds);
        }
        await user.press("probe", ENTER);
        await eventually(
          () =>
            user.state.entries
              .slice(-2)
              .map(({ text }) => text)
              .join() === "probe,Fine.",
        );
        world.expectSound(user.state);
        ran += world.ran.size;
      } finally {
        await user.stop();
      }
    });
    await fc.assert(property, { seed: 20, numRuns: 25, endOnFailure: true });
    // Keys that could allow nothing would pass too.
    expect(ran).toBeGreaterThan(5);
  },
  60_000,
);
