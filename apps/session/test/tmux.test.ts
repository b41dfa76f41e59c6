import { describe, expect, test } from "bun:test";
import { APP } from "./support/app";
import { eventually, jsonLines, scratchFolders } from "./support/scratch";

const scratch = scratchFolders();

/** Shows a reply in a tmux of its own, which counts cells in its own way. */
function inTmux(text, flags = []) {
  const { path, write } = scratch();
  const tmux = (...words) =>
    Bun.spawnSync(["tmux", "-u", "-f", "/dev/null", "-S", path("socket"), ...words], {
      env: { ...process.env, LC_ALL: "C.UTF-8" },
    }).stdout.toString();
  const command = [...APP, ...flags, write("a.jsonl", jsonLines({ type: "text", text }))].join(" ");
  tmux("new-session", "-d", "-x", "40", "-y", "24", `${command}; sleep 60`);
  return {
    press: (key) => tmux("send-keys", key),
    text: () => tmux("capture-pane", "-p"),
    [Symbol.dispose]: () => tmux("kill-server"),
  };
}

describe.skipIf(!Bun.which("tmux"))("in tmux, where that is installed", () => {
  test.each([[[]], [["--inline"]]])(
    "every letter and sign of Indic text is on the screen, with %j",
    async (flags) => {
      const text =
        "किसी भी दुकान की सूची यहाँ मिलेगी और कीमतें भी साथ होंगी\n\nவிலைப் பட்டியல் இங்கே உள்ளது\n\nদোকানের তালিকা এখানে";
      using app = inTmux(`${text}\n\nThe end`, flags);
      // Inline, the foot may show the last line a frame before the others are written.
      await eventually(() => /\S\s+The end/.test(app.text()));
      expect(app.text().replace(/\s+/g, " ")).toContain(text.replace(/\s+/g, " "));
    },
  );

  test("a joined emoji leaves nothing of the row that was there before", async () => {
    using app = inTmux(
      Array.from(
        { length: 40 },
        (_, row) => `${row} ${row % 2 ? "👩‍💻👨‍🍳 ok" : "XXXXXXXXXXXX"}`,
      ).join("\n"),
    );
    await eventually(() => app.text().includes("39 "));
    app.press("K");
    await eventually(() => !app.text().includes("39 "));
    expect(app.text()).toContain("37 👩‍💻👨‍🍳 ok");
    expect(app.text()).not.toMatch(/X.*ok/);
  });
});
