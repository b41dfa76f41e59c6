import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { launchInTerminal } from "../../apps/session/test/support/launched";
import { eventually, type Scratch } from "../../apps/session/test/support/scratch";
import { PLUGIN, SESSION, TRAP } from "./samples";
import { BUN, succeed } from "./workspace";

const SOURCE = join(import.meta.dir, "../../apps/session/src/dev.ts");

/** What the command must do however it was installed. */
export function commandTrials(toolglow: () => string, scratch: () => Scratch): void {
  test("prints the demo as the source does, and takes nothing from the current folder", async () => {
    const { folder, write } = scratch();
    const events = await Bun.$`${BUN} ${SOURCE} --json < /dev/null`.text();
    const expected = await succeed([BUN, SOURCE, "--plain"], folder, { input: events });
    for (const [name, text] of Object.entries(TRAP)) write(name, text);
    expect(expected).toContain("retry");
    expect(await succeed([toolglow(), "--plain"], folder, { input: events })).toBe(expected);
  });

  test("plays the demo in a terminal, and quits", async () => {
    using app = launchInTerminal([toolglow(), "--speed", "10"], scratch().folder);
    await app.shows("✓ read");
    app.type("q");
    expect(await app.process.exited).toBe(0);
  });

  test("draws with a plugin, and highlights code", async () => {
    const { folder, write } = scratch();
    const plugin = write("plugin.tsx", PLUGIN);
    write("word.ts", 'export const word: string = "shared";');
    const command = [
      toolglow(),
      "--theme",
      "mocha",
      "--plugin",
      plugin,
      write("session.jsonl", SESSION),
    ];
    // An empty cache, so that this copy's own Babel has to work.
    using app = launchInTerminal(command, scratch().folder, { XDG_CACHE_HOME: folder });
    await app.shows("shared signal, 100 columns, function");
    const colorOf = (word: string) =>
      app.screen
        .getJson()
        .lines.flatMap(({ spans }) => spans)
        .find(({ text }) => text.trim() === word)?.fg;
    await eventually(() => colorOf("return") && colorOf("42"));
    expect(colorOf("return")).not.toBe(colorOf("42"));
  });

  test("add writes a copy of the kit that needs nothing else, with a plugin in it", async () => {
    const { folder, path, write } = scratch();
    const plugin = `import { defineToolAnimation } from "toolglow";
      export default defineToolAnimation({ name: "deploy", label: "ship" });`;
    const command = ["env", `PI_CODING_AGENT_DIR=${path("pi")}`, toolglow()];
    await succeed([...command, "add", "pi", "--plugin", write("plugin.ts", plugin)], folder);
    const kit = await import(path("pi/extensions/toolglow-rows/kit.mjs"));
    const call = { tool: "deploy", state: { status: "completed", input: {}, output: "" } };
    expect(kit.toText(kit.renderCall(call, { width: 40 }))).toContain("✓ ship");
    await succeed([...command, "remove", "pi"], folder);
    expect(existsSync(path("pi"))).toBe(false);
  });

  test("names the line of a plugin's fault", async () => {
    const { folder, write } = scratch();
    write("plugin.tsx", 'const view = () => <text>a</text>;\nthrow new Error("No.");');
    const running = succeed([toolglow(), "--plugin", "plugin.tsx"], folder, { input: SESSION });
    await expect(running).rejects.toThrow("plugin.tsx:2: No.");
  });

  test("dev previews what new wrote with nothing installed, and reloads it", async () => {
    const { folder, path, write } = scratch();
    await succeed([toolglow(), "new", "deploy"], folder);
    using app = launchInTerminal([toolglow(), "dev", "deploy.tsx"], folder);
    await app.shows("staging");
    write(
      "deploy.tsx",
      (await Bun.file(path("deploy.tsx")).text()).replace("staging", "production"),
    );
    await app.shows("production");
    expect(app.screen.getText()).not.toContain("staging");
  });

  test("new, in an empty folder, prints the commands that make its test pass", async () => {
    const { folder } = scratch();
    const printed = await succeed([toolglow(), "new", "deploy-app"], folder);
    const commands = printed.slice(printed.indexOf("Test it\n") + "Test it\n".length);
    expect(await succeed(["sh", "-ec", commands], folder)).toMatch(/3 pass\s+0 fail/);
    expect(await succeed([toolglow(), "doctor"], folder)).toContain("No check failed.");
  });
}
