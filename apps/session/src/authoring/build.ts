import { existsSync } from "node:fs";
import { OWN_JSX, solidPlugin } from "#agent/internal";

export type Executable = {
  entry: string;
  outfile: string;
  /** Whose JSX is Solid's. A program's own may be React's. */
  jsx: "ours" | "all";
  /** What the command's own binary adds. */
  extras?: Pick<Bun.BuildConfig, "minify" | "plugins"> & { compile?: Bun.CompileBuildOptions };
};

const isMusl = (): boolean => process.platform === "linux" && existsSync("/etc/alpine-release");

/** Writes a program, Bun and OpenTUI's native library as one file for this system. Like Node, it reads no settings from the folder that it is started in. */
export async function buildExecutable({ entry, outfile, jsx, extras }: Executable): Promise<void> {
  await Bun.build({
    entrypoints: [entry],
    target: "bun",
    format: "esm",
    plugins: [solidPlugin(jsx === "ours" ? OWN_JSX : undefined), ...(extras?.plugins ?? [])],
    // Names stay, as a program may read them, and its stack traces do.
    minify: extras?.minify ?? { syntax: true, whitespace: true },
    splitting: true,
    bytecode: true,
    define: { "process.env.OPENTUI_LIBC": JSON.stringify(isMusl() ? "musl" : "glibc") },
    compile: {
      outfile,
      execArgv: ["--no-install"],
      autoloadBunfig: false,
      autoloadDotenv: false,
      autoloadTsconfig: false,
      ...extras?.compile,
    },
  });
}
