import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "../apps/session/test/support/app";
import { eventually } from "../apps/session/test/support/scratch";
import { ownScreen } from "./own-screen";
import { prepareLab, Sandbox } from "./sandbox";

setDefaultTimeout(120_000);
const obstacle = prepareLab();

const OPEN_KEY = "\x0f";
const PAGE_UP = "\x1b[5~";
const PAGE_DOWN = "\x1b[6~";
/** The colour of a tick under a dark theme. */
const GREEN = "#a6e3a1";

const claudeSettings = (more = {}, allow = ["Bash", "Read", "Edit", "Write"]) => ({
  "home/.claude/settings.json": {
    permissions: { defaultMode: "default", allow, deny: ["Bash(rm:*)"] },
    ...more,
  },
});

const PI_GUARD = {
  "home/.pi/agent/extensions/guard.js": `export default (pi) => pi.on("tool_call", ({ input }) =>
    input.command?.startsWith("rm ") ? { block: true, reason: "Nothing is removed here" } : undefined);`,
};

const PLUGIN = {
  "project/plugin.ts": `import { defineToolAnimation } from "toolglow";
    export default defineToolAnimation({ name: "NoSuchTool", label: "deploy", subject: (input) => "to " + input.target });`,
};

/** A plugin that breaks every description, and the one that stands in for a broken one too. */
const BREAKER = {
  "project/plugin.ts": `import { GenericTool, ToolRegistry } from "toolglow";
    const fail = () => { throw new Error("broken"); };
    const { find } = ToolRegistry;
    ToolRegistry.find = (...names) => (names.length > 1 ? fail() : find(...names));
    Object.defineProperty(GenericTool.animation, "subject", { get: fail });`,
};

function start(agent, parameters, files = {}, size = [90, 60]) {
  const sandbox = new Sandbox({ ...claudeSettings(), ...files });
  const flags = "project/plugin.ts" in files ? "--plugin plugin.ts" : "";
  const app = inTerminal(ownScreen(sandbox, agent, parameters, flags), {
    cwd: sandbox.project,
    size,
  });
  const spansOf = (text) =>
    app.screen.getJson().lines.findLast(({ spans }) =>
      spans
        .map((span) => span.text)
        .join("")
        .includes(text),
    ).spans;
  return {
    ...app,
    sandbox,
    spansOf,
    release: () => writeFileSync(join(sandbox.project, "release"), ""),
    matches: (pattern) =>
      eventually(() => pattern.test(app.text())).catch(() => expect(app.text()).toMatch(pattern)),
    /** How many looks the line with this text has in a second and a half. */
    async looksOf(text) {
      const seen = new Set();
      for (let count = 0; count < 50; count++) {
        seen.add(JSON.stringify(spansOf(text)));
        await Bun.sleep(30);
      }
      return seen.size;
    },
    [Symbol.dispose]() {
      app[Symbol.dispose]();
      app.process.kill("SIGKILL");
      sandbox[Symbol.dispose]();
    },
  };
}

const isDark = (hex) => Number.parseInt(hex.slice(3, 5), 16) < 140;

describe.skipIf(obstacle !== undefined)(
  `an agent's own screen${obstacle ? `: ${obstacle}` : ""}`,
  () => {
    test.each(["claude", "pi"])("%s draws each call as it went, and opens it", async (agent) => {
      using app = start(agent, `SCENE:${agent}Rows`, { ...PI_GUARD, ...PLUGIN });
      await app.matches(/bash +echo begun.* \d+\.\ds/);
      expect(await app.looksOf("echo begun")).toBeGreaterThan(3);
      app.release();
      await app.shows("The end.");
      await app.matches(/✓ bash +echo begun/);
      await app.matches(/✓ read +a\.txt/);
      await app.matches(/✓ edit +a\.txt • \+1 −1.*\n.*1 - one.*\n.*1 \+ two/);
      await app.matches(/✗ bash +echo FAIL total; exit 3 • exit 3.*\n.*FAIL total/);
      await app.matches(/⊘ bash +rm a\.txt • denied/);
      await app.matches(/✗ deploy +to staging/);
      if (agent === "claude") await app.matches(/✗ job +sleep 1; exit 5 • job failed, exit 5/);
      await eventually(() => app.spansOf("echo begun").some(({ fg }) => fg === GREEN));
      app.type(OPEN_KEY);
      await app.matches(/┃ +1 +one/);
    });

    test.each(["claude", "pi"])(
      "%s stops a call, under a light theme in a narrow window",
      async (agent) => {
        const files = {
          ...claudeSettings({ theme: "light", tui: "default" }),
          "home/.pi/agent/settings.json": { theme: "light" },
        };
        const mode = agent === "pi" ? "--tui-mode regular" : "";
        using app = start(agent, `${mode} SCENE:${agent}Lingers`, files, [32, 40]);
        await app.matches(/bash +ech.* \d+\.\ds/);
        app.type("\x1b");
        await app.matches(/■ bash/);
        expect(isDark(app.spansOf("■").find(({ text }) => text.includes("■")).fg)).toBe(true);
      },
    );

    test("Claude Code asks as ever, and a refused call is denied", async () => {
      using app = start("claude", "SCENE:claudeAsks", claudeSettings({}, []));
      for (const [file, key] of [
        ["allowed.txt", "\r"],
        ["refused.txt", "\x1b"],
      ]) {
        await app.matches(
          new RegExp(`\\? bash +touch ${file} • needs approval[\\s\\S]*Do you want to proceed`),
        );
        // The dialog takes no key in its first moments.
        await Bun.sleep(1500);
        app.type(key);
      }
      await app.matches(/✓ bash +touch allowed\.txt[\s\S]*⊘ bash +touch refused\.txt • denied/);
      const made = ["allowed.txt", "refused.txt"].map((file) =>
        existsSync(join(app.sandbox.project, file)),
      );
      expect(made).toEqual([true, false]);
    });

    test("Claude Code times a call that ends out of view", async () => {
      using app = start("claude", "SCENE:claudeLong", {}, [80, 24]);
      await app.shows("sleep 2");
      app.type(PAGE_UP.repeat(30));
      await app.shows("new message");
      await Bun.sleep(5000);
      app.type(PAGE_DOWN.repeat(40));
      await app.matches(/✓ bash +sleep 2 +[23]\.\ds/);
    });

    test("Claude Code's reduced motion leaves only the timer", async () => {
      using app = start(
        "claude",
        "SCENE:claudeLingers",
        claudeSettings({ prefersReducedMotion: true }),
      );
      await app.matches(/bash +echo begun.* 2s/);
      const shades = new Set();
      for (let count = 0; count < 30; count++) {
        shades.add(
          app
            .spansOf("echo begun")
            .map(({ fg }) => fg)
            .join(),
        );
        await Bun.sleep(30);
      }
      expect(shades.size).toBe(1);
    });

    test("Claude Code draws itself what is too large or odd for a mod, result and all", async () => {
      using app = start("claude", "SCENE:claudeLarge");
      await app.shows("The end.");
      await app.matches(/✓ write +huge\.ts • 8,000 lines[\s\S]*✓ bash +seq 5000 • 5,000 lines/);
      app.type(OPEN_KEY);
      await app.matches(/4999\s+5000[\s\S]*Write\(odd\.txt\)[\s\S]*Wrote 1 line/);
    });

    test("pi lives through a huge write, 5,000 lines and wide characters in a narrow window", async () => {
      using app = start("pi", "--tui-mode regular SCENE:piLarge", {}, [30, 40]);
      await app.shows("The end.");
      await app.matches(/✓ write[\s\S]*✓ bash +seq/);
      app.type(OPEN_KEY);
      await app.matches(/┃ +5000[\s\S]*Tool output: expanded/);
      expect(app.process.exitCode).toBeNull();
    });

    test.each(["claude", "pi"])("%s draws a resumed session, at rest", async (agent) => {
      const id = crypto.randomUUID();
      const [naming, resuming] =
        agent === "pi" ? ["", "--continue"] : [`--session-id ${id}`, `--resume ${id}`];
      const first = `${naming} -p SCENE:${agent}Rows < /dev/null > /dev/null`;
      using app = start(agent, `${first}; COLORTERM=truecolor ${agent} ${resuming}`, PI_GUARD);
      app.release();
      await app.matches(/✓ edit +a\.txt • \+1 −1[\s\S]*✗ bash +echo FAIL total/);
      expect(app.text()).not.toMatch(/✓ (?:bash +rm|job)/);
      expect(await app.looksOf("FAIL total;")).toBe(1);
    });

    test.each([
      ["claude", /Update\(a\.txt\)[\s\S]*Added 1 line/],
      ["pi", /\$ echo FAIL total; exit 3\s+FAIL total\s+Command exited with code 3/],
    ])("%s draws its own rows and results where our code throws", async (agent, own) => {
      using app = start(agent, `SCENE:${agent}Rows`, BREAKER);
      app.release();
      await app.shows("The end.");
      await app.matches(own);
    });
  },
);
