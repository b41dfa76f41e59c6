import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { AGENT, APP, inTerminal, runPiped } from "./support/app";
import { eventually, scratchFolders } from "./support/scratch";

setDefaultTimeout(60_000);

const scratch = scratchFolders();
const hosting = (...flags) =>
  inTerminal([...APP, "run", ...flags, "--", ...AGENT], { size: [90, 40] });
const isAlive = (pid) =>
  /^[^Z]/.test(Bun.spawnSync(["ps", "-o", "stat=", "-p", pid]).stdout.toString().trim());

/** Keys that come at once after a request are taken for a message. */
const answer = (app, keys) => Bun.sleep(400).then(() => app.type(keys));

describe("on a terminal", () => {
  test("a pasted message keeps its line ends", async () => {
    const record = scratch().path("record.jsonl");
    using app = hosting("--record", record);
    await app.shows("Type a message");
    app.type("\x1b[200~one\rtwo\r\nthree\x1b[201~\r");
    await app.shows("you said");
    expect(await Bun.file(record).text()).toContain('"one\\ntwo\\nthree"');
  });

  test("several turns, with one request allowed and one rejected, recorded", async () => {
    const record = scratch().path("record.jsonl");
    using app = hosting("--record", record);
    await app.shows("Type a message");
    app.type("hello\r");
    await app.shows("Turn 1: you said hello");
    app.type("fix\r");
    await app.shows("$ bun test");
    await answer(app, "y\r");
    await app.shows("+ if (tries >= limit)");
    await answer(app, "\x1b[D\r");
    await app.shows("All done.");
    expect(app.text()).toMatch(/✓ bash +bun test[\s\S]*⊘ edit +src\/retry\.ts • denied/);
    app.type("\x03");
    expect(await app.ending()).toEqual({ status: 0, left: [] });
    expect((await runPiped([record])).stdout).toMatch(
      /user: hello[\s\S]*completed +bash +bun test[\s\S]*denied +edit/,
    );
  });

  test("Esc cancels the turn, but not while it closes the help", async () => {
    using app = hosting("--prompt", "slow");
    await app.shows("sleep 600");
    app.type("\t?");
    await app.shows("Keys");
    app.type("\x1b");
    await app.hides("Keys");
    app.type("k");
    await app.shows("▌ ");
    expect(app.text()).toContain("1 running");
    app.type("\x1b");
    await app.shows("sleep 600 • cancelled");
  });

  test("offers the standard commands", async () => {
    using app = hosting();
    await app.shows("Type a message");
    app.type("/help\r");
    await app.shows("list the commands");
    app.type("/quit\r");
    expect(await app.ending()).toEqual({ status: 0, left: [] });
  });

  test("letters typed ahead answer no request", async () => {
    using app = hosting();
    await app.shows("Type a message");
    app.type("bash\r");
    await app.shows("Waiting for you");
    app.type("next I want");
    await app.shows("Allow bash?");
    app.type(" any");
    await app.shows("next I want any");
    expect(app.text()).toContain("needs approval");
    await answer(app, "\r");
    await app.shows("• denied");
    await app.shows("you said next I want any");
  });

  test("inline, a reply goes to the scrollback and a request is answered below it", async () => {
    using app = hosting("--inline", "--prompt", "bash");
    await app.shows("Allow bash?");
    await answer(app, "y\r");
    await app.shows("was allowed");
    await app.hides("working");
    app.type("\x03");
    expect(await app.ending()).toEqual({ status: 0, left: [] });
    expect(app.text()).toMatch(/✓ bash +bun test[\s\S]*was allowed/);
  });

  test("an agent that dies is reported with the end of its stderr", async () => {
    using app = hosting("--prompt", "die");
    await app.shows("ctrl+r retry");
    app.type("\x03");
    expect(await app.ending()).toEqual({ status: 1, left: [] });
    await app.shows("fatal: the model went away");
  });

  test("no process of the agent outlives a SIGTERM", async () => {
    using app = hosting("--prompt", "spawn");
    await eventually(() => /pids \d+ \d+ \d+/.test(app.text()));
    const pids = /pids (\d+) (\d+) (\d+)/.exec(app.text()).slice(1);
    expect(pids.filter(isAlive)).toEqual(pids);
    app.process.kill("SIGTERM");
    expect(await app.ending()).toEqual({ status: 143, left: [] });
    await eventually(() => !pids.some(isAlive));
  });
});

describe("with no terminal", () => {
  test("a request with no options, or with no call, still gets its answer", async () => {
    const { stdout } = await runPiped(["run", "--prompt", "bare", "--", ...AGENT]);
    expect(stdout).toContain("offered no option");
    expect(stdout).toContain("answers cancelled reject");
  });

  test("it runs one turn, rejects each request, and says so", async () => {
    const { stdout, status } = await runPiped(["run", "--prompt", "fix", "--", ...AGENT]);
    expect(status).toBe(0);
    expect(stdout.match(/^denied +\w+/gm)).toEqual(["denied     bash", "denied     edit"]);
    expect(stdout.match(/Rejected a permission request/g)).toHaveLength(2);
  });

  test.each([
    [["--prompt", "hi", "--", "no-such-agent-here"], 1, "no-such-agent-here"],
    [["--prompt", "hi", "--", ...AGENT, "login"], 1, "log"],
    [["--prompt", "die", "--", ...AGENT], 1, "the model went away"],
    [["--", ...AGENT], 2, "needs --prompt"],
  ])("a failure has its cause and status (%#)", async (parameters, status, cause) => {
    expect(await runPiped(["run", ...parameters])).toMatchObject({
      status,
      stderr: expect.stringContaining(cause),
    });
  });
});
