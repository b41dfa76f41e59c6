import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Versions are pinned, as the manual names them, and as npm on Node 20 would otherwise pick old ones. */
const PACKAGES = {
  agents: [
    "opencode-ai@1.19.5",
    "@anthropic-ai/claude-code@2.1.358",
    "@openai/codex@0.177.3",
    "@google/gemini-cli@0.72.0",
    "@earendil-works/pi-coding-agent@1.10.0",
  ],
  // Their optional dependencies are second copies of the agents.
  adapters: [
    "--omit=optional",
    "@agentclientprotocol/claude-agent-acp@0.101.0",
    "@agentclientprotocol/codex-acp@2.13.0",
    "@anthropic-ai/claude-agent-sdk@0.3.358",
  ],
};

export const LAB = process.env.AGENT_LAB ?? join(tmpdir(), "toolglow-lab");

export const programsOf = (part: keyof typeof PACKAGES): string =>
  join(LAB, part, "node_modules/.bin");

/** Installs the agents from their makers' packages, unless these versions are there. */
export function installAgents(): void {
  const marker = join(LAB, `installed-${Bun.hash(JSON.stringify(PACKAGES)).toString(36)}`);
  if (existsSync(marker)) return;
  mkdirSync(LAB, { recursive: true });
  for (const [part, packages] of Object.entries(PACKAGES)) {
    const command = [
      "npm",
      "install",
      "--no-audit",
      "--no-fund",
      "--prefix",
      join(LAB, part),
      ...packages,
    ];
    const { success, stderr } = Bun.spawnSync(command);
    if (!success) throw new Error(`Cannot install the ${part}:\n${stderr}`);
  }
  // npm may not run the script that links Claude Code's binary.
  const claude = join(programsOf("agents"), "claude");
  rmSync(claude, { force: true });
  symlinkSync(`../@anthropic-ai/claude-code-linux-${process.arch}/claude`, claude);
  writeFileSync(marker, "");
}
