import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "../apps/session/test/support/app";
import { eventually } from "../apps/session/test/support/scratch";
import { commandsOf, settingFiles } from "./agents";
import { prepareLab, Sandbox } from "./sandbox";
import { EDITED_FILE } from "./scenes/edits";

setDefaultTimeout(240_000);
const obstacle = prepareLab();
const AGENTS = ["claude", "codex", "gemini", "opencode"] as const;

describe.skipIf(obstacle !== undefined)(
  obstacle ? `changes and watch: ${obstacle}` : "changes and watch",
  () => {
    test.concurrent.each(AGENTS)(
      "%s: the net change rebuilds the files, with one edit undone and one failed",
      async (agent) => {
        using sandbox = new Sandbox({
          ...settingFiles({}),
          "project/shop.py": EDITED_FILE,
          "copy/shop.py": EDITED_FILE,
        });
        const { piped } = commandsOf({ agent }, `SCENE:${agent}Edits`);
        const { stdout, status } = await sandbox.run(
          `${piped} > /dev/null; toolglow changes --last | tee ../patch; cd ../copy; git apply ../patch`,
        );
        expect([status, stdout.match(/^[-+]\s/gm)?.length]).toEqual([0, 5]);
        for (const name of ["shop.py", "docs/new list.txt"])
          expect(readFileSync(join(sandbox.folder, "copy", name))).toEqual(
            readFileSync(join(sandbox.project, name)),
          );
      },
    );

    test("watch follows all four agents at once", async () => {
      using sandbox = new Sandbox(settingFiles({}));
      const starts = AGENTS.map(
        (agent) =>
          `${commandsOf({ agent }, `SCENE:${agent}Held`).piped} < /dev/null > /dev/null 2>&1 &`,
      );
      using app = inTerminal(sandbox.command(`${starts.join(" ")} toolglow watch`), {
        cwd: sandbox.project,
      });
      const count = (pattern) => app.text().match(pattern)?.length;
      const showsFour = (pattern) =>
        eventually(() => count(pattern) === 4).catch(() =>
          expect(app.text()).toBe(`four of ${pattern}`),
        );
      await showsFour(/bash +until/g);
      expect(count(/working {3}|no news/g)).toBe(4);
      await Bun.write(join(sandbox.project, "release"), "");
      await showsFour(/○ idle/g);
      app.type("\r");
      await app.shows("following");
      await app.shows("Done.");
    });
  },
);
