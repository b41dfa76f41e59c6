import { spyOn, test } from "bun:test";
import * as fc from "fast-check";
import { scratchFolders } from "../../../apps/session/test/support/scratch";
import { talkTo } from "./talk";
import { setting, userAction, World } from "./world";

const scratch = scratchFolders();
const tick = () => new Promise(setImmediate);

/** A user who acts on the turn loop itself. */
class LoopUser {
  constructor(world) {
    this.world = world;
    this.#start();
  }

  #start() {
    const { file } = this.world;
    this.conversation = talkTo(this.world.makeAgent(), { record: file, resume: file }).conversation;
  }

  #answer(option, reason = undefined) {
    const { state, requests } = this.conversation;
    const call = [...state.open].find(({ id }) => requests.awaits(id));
    if (call && option === "once") this.world.allowed.add(call.id);
    if (call) requests.answer(call.id, option, reason);
  }

  async act(action) {
    const { conversation, world } = this;
    await conversation.opened;
    if (action === "send") void conversation.send(world.numbered("message"));
    else if (action === "reason") this.#answer("reject", world.numbered("reason"));
    else if (action === "release") world.finishSlowCall();
    else if (action === "cancel") conversation.cancel();
    else if (action === "clear") await conversation.clear();
    else if (action === "quit" || action === "kill") await this.#restart(action === "kill");
    else this.#answer(action);
  }

  async #restart(isKilled) {
    if (isKilled) this.world.freezeRecording();
    await this.conversation.close();
    this.#start();
  }
}

test("no call runs without an allowing answer, and after a resume the model's history agrees with the screen", async () => {
  // The SDK prints each error of the model's.
  using _silence = spyOn(console, "error").mockImplementation(() => {});
  // The loop pauses by the clock, so a slow machine is one whose clock moves on at each look.
  const clock = { now: Date.now(), step: 0 };
  using _clock = spyOn(Date, "now").mockImplementation(() => {
    clock.now += clock.step;
    return clock.now;
  });
  const property = fc.asyncProperty(
    setting,
    fc.array(fc.tuple(userAction, fc.integer({ min: 1, max: 4 })), { minLength: 6, maxLength: 25 }),
    fc.constantFrom("quit", "kill"),
    fc.constantFrom(0, 5, 20),
    async (given, actions, ending, slowness) => {
      clock.step = slowness;
      const world = new World(given, scratch().path);
      const user = new LoopUser(world);
      for (const [action, ticks] of [["send", 3], ...actions, [ending, 0]]) {
        await user.act(action);
        for (let left = ticks; left > 0; left -= 1) await tick();
      }
      await user.conversation.send("probe");
      await user.conversation.close();
      world.expectSound(user.conversation.state);
    },
  );
  await fc.assert(property, { seed: 20, numRuns: 200 });
}, 60_000);
