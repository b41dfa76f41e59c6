import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "../apps/session/test/support/app";
import { eventually } from "../apps/session/test/support/scratch";
import { commandsOf, settingFiles } from "./agents";
import { prepareLab, Sandbox } from "./sandbox";
import { INTERRUPT_FILE, SCENES } from "./scenes";
import type { Scene, Way } from "./scenes/scene";

setDefaultTimeout(240_000);
const obstacle = prepareLab();

const CALL =
  /^(?:update: |correction: )?(completed|ended|started|failed|denied|cancelled|unfinished) .*(?:\n {4}.*|\n(?=\n {4}))*/gm;

/** What is untrue in a session that `--plain` has printed. A call's last line counts, and any other tick is a fault. */
function faultsIn(plain: string, { truths, says }: Scene, way: Way): string[] {
  const calls = [...plain.matchAll(CALL)].map(([text, word]) => ({
    text,
    word,
    line: text.replace(/^\w+: /, "").split("\n")[0] ?? "",
  }));
  const wrong = truths.flatMap((truth) => {
    const wanted = truth[way] ?? truth.is;
    const { word = "absent", text = "" } =
      calls.findLast(({ line }) => truth.call.test(line)) ?? {};
    if (word !== wanted) return `${truth.call} is ${word}, not ${wanted}`;
    const bare = text.replace(/ \([\d.]+m?s\)$/m, "");
    return word !== "absent" && truth.shows && !bare.includes(truth.shows)
      ? `${truth.call} lacks "${truth.shows}"`
      : [];
  });
  const unearned = calls.filter(
    ({ word, line }) => word === "completed" && !truths.some(({ call }) => call.test(line)),
  );
  const faults = [
    ...wrong,
    ...unearned.map(({ line }) => `a stray tick: ${line}`),
    ...(says && !plain.includes(says) ? [`no "${says}"`] : []),
  ];
  return faults.length > 0
    ? [...faults.map((fault) => `${way}: ${fault}`), ...plain.split("\n").filter(Boolean)]
    : [];
}

async function hostedByHand(sandbox: Sandbox, command: string): Promise<string> {
  using app = inTerminal(sandbox.command(`toolglow run --record ../events.jsonl ${command}`), {
    cwd: sandbox.project,
  });
  await eventually(() => existsSync(join(sandbox.project, INTERRUPT_FILE)));
  await app.shows("sleep 25");
  app.type("\x1b");
  await app.shows("The turn was cancelled");
  app.type("\x03");
  await app.process.exited;
  return (await sandbox.run(`rm ${INTERRUPT_FILE}; toolglow ../events.jsonl`)).stdout;
}

describe.skipIf(obstacle !== undefined)(
  obstacle ? `the real agents: ${obstacle}` : "the real agents",
  () => {
    for (const [name, scene] of Object.entries(SCENES)) {
      const { piped, hosted } = commandsOf(scene, `SCENE:${name}`);

      test.concurrent(`${name}, piped and saved`, async () => {
        using sandbox = new Sandbox(settingFiles(scene));
        await sandbox.run(`${piped} > ../piped.jsonl`);
        const saved = "$(toolglow sessions | head -1 | cut -f5)";
        const reads = [
          "toolglow < ../piped.jsonl",
          "toolglow --last",
          "toolglow stats --json ../piped.jsonl",
          `toolglow stats --json ${saved}`,
        ];
        const { stdout, stderr } = await sandbox.run(
          `rm -f ${INTERRUPT_FILE}; ${reads.join("; echo ~~~; ")}`,
        );
        const [fromPipe = "", fromStore = "", ...stats] = stdout.split("~~~\n");
        expect([
          stderr,
          ...faultsIn(fromPipe, scene, "piped"),
          ...faultsIn(fromStore, scene, "saved"),
        ]).toEqual([""]);
        expect(stats.map((text) => JSON.parse(text).unknownRecords)).toEqual([{}, {}]);
      });

      test.concurrent(`${name}, hosted`, async () => {
        using sandbox = new Sandbox(settingFiles(scene));
        const command = `--prompt SCENE:${name} -- ${hosted}`;
        const plain = scene.isInterrupted
          ? await hostedByHand(sandbox, command)
          : (await sandbox.run(`toolglow run ${command}`)).stdout;
        expect(faultsIn(plain, scene, "hosted")).toEqual([]);
      });
    }
  },
);
