import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import solid from "@opentui/solid/bun-plugin";
import { EXTERNAL } from "../package/manifest";

export const ROOT = join(import.meta.dir, "../..");

/** Nothing of the caller's terminal, or of CI, may change what is drawn. */
export const ENVIRONMENT = {
  PATH: process.env.PATH,
  HOME: process.env.HOME,
  TERM: "xterm-256color",
  COLORTERM: "truecolor",
  LANG: "C.UTF-8",
  FORCE_COLOR: "3",
  NODE_ENV: "production",
};

/** Says that a contender has started up, and resolves once all that run beside it have. */
export type Ready = () => Promise<void>;

export type Settings = {
  runs: number;
  /** Runs one contender at a time. */
  apart?: boolean;
  /** How long a steady screen is measured for. */
  seconds: number;
  /** A folder for the contenders' CPU profiles. */
  profile?: string;
};

/** A temporary folder for what the benchmark compiles and generates. Each thing is made once, when first needed. */
export class Workshop {
  readonly folder = mkdtempSync(join(tmpdir(), "toolglow-benchmark-"));
  #made = new Map<string, Promise<string>>();

  constructor(readonly settings: Settings) {
    symlinkSync(join(ROOT, "node_modules"), join(this.folder, "node_modules"), "junction");
  }

  /** The path of `name`, once `write` has made it. */
  make(name: string, write: (path: string) => Promise<unknown>): Promise<string> {
    const path = join(this.folder, name);
    const made = this.#made.get(name) ?? write(path).then(() => path);
    this.#made.set(name, made);
    return made;
  }

  /** A file of `contenders` as plain JavaScript, so that no figure includes a compiler. */
  async compile(file: string): Promise<string> {
    const name = file.replace(/\.tsx?$/, "");
    const outdir = await this.make(name, (outdir) =>
      Bun.build({
        entrypoints: [join(import.meta.dir, "contenders", file)],
        outdir,
        target: name === "agent-turn" ? "node" : "bun",
        external: [...EXTERNAL, "ai", "@ai-sdk/tui", "ink", "ink-spinner", "react"],
        splitting: true,
        ...(name.startsWith("ink")
          ? { jsx: { runtime: "automatic", importSource: "react", development: false } }
          : { plugins: [solid] }),
      }),
    );
    return join(outdir, `${name}.js`);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Runs a program to its end, and gives what it printed. One that says it has started up goes on once all are `ready`. */
export async function outputOf(command: string[], cwd: string, ready?: Ready): Promise<string> {
  const child = Bun.spawn(command, {
    cwd,
    env: ENVIRONMENT,
    stderr: "pipe",
    ipc: ready && ((_message, child) => void ready().then(() => child.send("go"))),
  });
  const [output, errors, status] = await Promise.all([
    new Response(child.stdout).text(),
    new Response(child.stderr).text(),
    child.exited,
  ]);
  if (status !== 0) throw new Error(`${command.join(" ")} ended with status ${status}:\n${errors}`);
  return output;
}

export const profileFlags = ({ settings: { profile } }: Workshop, id: string): string[] =>
  profile
    ? ["--cpu-prof-md", `--cpu-prof-dir=${resolve(profile)}`, `--cpu-prof-name=${id}.md`]
    : [];
