import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { runPiped } from "./support/app";

const FOLDER = join(import.meta.dir, "../../../../shared/reported");
const isPresent = existsSync(FOLDER);

const RIGHT = {
  "acp-fenced-output": /make check • 1 line/,
  "acp-terminal-delta": /^failed .*exit 2\n +cart total/m,
  "acp-terminal-output": /^failed .*exit 2\n +cart total/m,
  "claude-api-retry": /^warning: .*529/m,
  "claude-denial-kind": /^denied/m,
  "claude-machine-tag": /^info: The lint check/m,
  "claude-queue-only": /^(?!.*euros as well.*euros as well).*user: Use euros as well/s,
  "claude-queued-prompt": /^(?!.*euros as well.*euros as well).*user: Use euros as well/s,
  "claude-rate-limit": /limit is near/,
  "claude-rewound": /spreadsheet is ready.*rewound.*SQLite/s,
  "claude-shell-input": /! cat VERSION\s+info: 4\.7\.1-plum\n/,
  "claude-slash-output": /info: This session is now called till\n/,
  "claude-subagent-api-error": /^failed +task .*API Error/m,
  "claude-success-false": /^failed .*Task not found/m,
  "claude-webfetch-404": /^failed +fetch/m,
  "codex-command-header": /^failed .*exit 2.*\n +cart total is off by one\n$/m,
  "codex-image-prompt": /^user: \[image\]/,
  "codex-patch-move": /src\/cart\.ts moved to src\/basket\.ts/,
  "codex-rolled-back": /is green.*rewound.*blue/s,
  "codex-turn-error": /^error: The model has no room just now\./m,
  "denied-no-result": /^denied/,
  "diff-git-headers": /cart\.ts moved to basket\.ts\n +release mode.*\n +logo\.png changed, binary/,
  "opencode-aborted": /^cancelled/,
  "opencode-invalid-tool": /^failed .*unavailable tool/,
  "opencode-timeout": /^failed .*timed out/,
  "piped-failure": /^completed .*output ends in failure/,
};

if (!isPresent)
  test.skip("reported faults: there is no ../shared/reported beside this repository", () => {});

test.each(isPresent ? Object.entries(RIGHT) : [])(
  "%s reads as it should",
  async (name, right) => {
    expect((await runPiped([join(FOLDER, `${name}.jsonl`)])).stdout).toMatch(right);
  },
  30_000,
);
