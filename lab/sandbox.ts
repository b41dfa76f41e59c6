import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { installAgents, programsOf } from "./install";
import { MODEL_ADDRESS } from "./model/server";

const ROOT = join(import.meta.dir, "..");
const SYSTEM_PATH = "/usr/bin:/bin:/usr/sbin:/sbin";

/** Its own process ids let nothing that an agent starts outlive the scene. */
const UNSHARE = [
  "unshare",
  ...(process.getuid?.() === 0 ? [] : ["--map-root-user"]),
  "--net",
  "--pid",
  "--mount-proc",
  "--kill-child",
];

const CODEX_CONFIG = `model_provider = "mock"
check_for_update_on_startup = false
[analytics]
enabled = false
[model_providers.mock]
name = "mock"
base_url = "${MODEL_ADDRESS}/v1"
env_key = "MOCK_KEY"
wire_api = "responses"
`;

const GEMINI_CONFIG = {
  security: { auth: { selectedType: "gemini-api-key" } },
  privacy: { usageStatisticsEnabled: false },
  telemetry: { enabled: false },
  general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
};

const OPENCODE_CONFIG = {
  autoupdate: false,
  share: "disabled",
  lsp: false,
  formatter: false,
  snapshot: false,
  enabled_providers: ["mock"],
  model: "mock/scripted",
  small_model: "mock/scripted",
  provider: {
    mock: {
      npm: "@ai-sdk/openai-compatible",
      options: { baseURL: `${MODEL_ADDRESS}/v1` },
      models: { scripted: { tool_call: true, limit: { context: 128_000, output: 4096 } } },
    },
  },
};

/** Why the lab cannot run on this machine, or else undefined, once the agents are installed. */
export function prepareLab(): string | undefined {
  if (process.platform !== "linux") return "a network namespace needs Linux";
  const missing = ["unshare", "ip", "rg", "git"].filter(
    (name) => !Bun.which(name, { PATH: `${process.env.PATH}:${SYSTEM_PATH}` }),
  );
  if (missing.length > 0)
    return `the machine lacks ${missing.join(", ")} (Debian: util-linux, iproute2, ripgrep, git)`;
  const { success, stderr } = Bun.spawnSync([...UNSHARE, "true"]);
  if (!success) return `the machine cannot make a network namespace (${stderr.toString().trim()})`;
  installAgents();
  return undefined;
}

/** An empty home and a small git project. Commands run in it get dummy keys, and a network with only the model on it. */
export class Sandbox implements Disposable {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), "toolglow-scene-")));
  readonly project = join(this.folder, "project");

  constructor(files: Record<string, unknown> = {}) {
    const all = {
      "home/.codex/config.toml": CODEX_CONFIG,
      "home/.gemini/settings.json": GEMINI_CONFIG,
      "home/.config/opencode/opencode.json": OPENCODE_CONFIG,
      "home/.pi/agent/models.json": { providers: { anthropic: { baseUrl: MODEL_ADDRESS } } },
      "project/a.txt": "one\n",
      "tmp/.keep": "",
      "bin/toolglow": `#!/bin/sh\nXDG_CACHE_HOME="${tmpdir()}/toolglow-lab-cache" exec bun "${ROOT}/bin/toolglow.js" "$@"\n`,
      "bin/bun": `#!/bin/sh\nexec "${process.execPath}" "$@"\n`,
      // pi needs a newer Node than the oldest that toolglow runs on.
      "bin/pi": `#!/bin/sh\nexec bun "${programsOf("agents")}/pi" "$@"\n`,
      ...files,
    };
    for (const [name, content] of Object.entries(all)) {
      const path = join(this.folder, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content), {
        mode: name.startsWith("bin/") ? 0o755 : 0o644,
      });
    }
    Bun.spawnSync(["git", "init", "-q", this.project]);
  }

  /** The arguments that run a shell command in the sandbox. Start them in `project`. */
  command(line: string): string[] {
    const agents = programsOf("agents");
    const tools = ["node", "rg"].map((name) => dirname(Bun.which(name) ?? "/usr/bin/env"));
    const environment = {
      HOME: join(this.folder, "home"),
      TMPDIR: join(this.folder, "tmp"),
      PATH: [join(this.folder, "bin"), agents, programsOf("adapters"), ...tools, SYSTEM_PATH].join(
        ":",
      ),
      LANG: "C.UTF-8",
      TERM: "xterm-256color",
      SHELL: "/bin/bash",
      ANTHROPIC_BASE_URL: MODEL_ADDRESS,
      ANTHROPIC_API_KEY: "dummy",
      CLAUDE_CODE_EXECUTABLE: realpathSync(join(agents, "claude")),
      CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: 1,
      DISABLE_AUTOUPDATER: 1,
      DISABLE_TELEMETRY: 1,
      GOOGLE_GEMINI_BASE_URL: MODEL_ADDRESS,
      GEMINI_API_KEY: "dummy",
      GEMINI_CLI_TRUST_WORKSPACE: true,
      MOCK_KEY: "dummy",
      CODEX_PATH: join(agents, "codex"),
      OPENCODE_DISABLE_AUTOUPDATE: 1,
      OPENCODE_DISABLE_MODELS_FETCH: 1,
      PI_OFFLINE: 1,
      npm_config_offline: true,
    };
    const settings = Object.entries(environment).map(([name, value]) => `${name}=${value}`);
    return [
      ...UNSHARE,
      "env",
      "-i",
      ...settings,
      process.execPath,
      join(import.meta.dir, "inside.ts"),
      line,
    ];
  }

  async run(line: string): Promise<{ stdout: string; stderr: string; status: number }> {
    const child = Bun.spawn(this.command(line), {
      cwd: this.project,
      stdin: "ignore",
      stderr: "pipe",
      timeout: 150_000,
      killSignal: "SIGKILL",
    });
    const [stdout, stderr, status] = await Promise.all([
      child.stdout.text(),
      child.stderr.text(),
      child.exited,
    ]);
    return { stdout, stderr, status };
  }

  /** `KEEP_SCENES=1` keeps the folder. What agents write holds their makers' prompts: never commit it. */
  [Symbol.dispose](): void {
    if (process.env.KEEP_SCENES) console.log(`Kept ${this.folder}`);
    else rmSync(this.folder, { recursive: true, force: true });
  }
}
