import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { version } from "../../../package.json";
import { LOOK_CHOICES } from "./options";

function parseSpeed(text: string): number {
  const speed = Number(text.replace(/x$/, ""));
  if (Number.isFinite(speed) && speed > 0) return speed;
  throw new InvalidArgumentError("It must be a number above 0, such as 2 or 0.5.");
}

function parseTurn(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a turn's number, from 1.");
}

const withPart = (command: Command): Command =>
  command
    .option("--last", "take the newest saved session of this folder")
    .option("--turn <number>", "only this turn", parseTurn);

const setting = (name: string, description: string, choices: readonly string[]): Option =>
  new Option(`--${name} <name>`, description)
    .choices(choices)
    .env(`TOOLGLOW_${name.toUpperCase()}`);

const format = (): Option =>
  new Option("--format <name>", "the input's format (default: detected)");

const plugin = (): Option =>
  new Option("--plugin <file>", "load renderers and spinners from a file (repeatable)").argParser(
    (file, earlier: string[] = []) => [...earlier, file],
  );

const host = (): Argument => new Argument("<agent>", "the agent").choices(["claude", "pi"]);

const withLook = (command: Command): Command =>
  command
    .addOption(setting("theme", "colours", LOOK_CHOICES.theme))
    .addOption(setting("motion", "how much moves", LOOK_CHOICES.motion))
    .addOption(setting("glyphs", "icons", LOOK_CHOICES.glyphs))
    .addOption(plugin());

const withOutput = (command: Command): Command =>
  withLook(
    command
      .addOption(
        new Option("--plain", "append-only text (default when piped)").conflicts([
          "json",
          "inline",
        ]),
      )
      .addOption(new Option("--json", "session events, one a line").conflicts("inline"))
      .option("--inline", "write finished calls to the scrollback"),
  );

const withReplay = (command: Command): Command =>
  command
    .option("--replay", "play with the recorded timing")
    .addOption(
      new Option("--speed <factor>", "replay this much faster")
        .argParser(parseSpeed)
        .implies({ replay: true }),
    );

const withView = (command: Command): Command =>
  withOutput(withReplay(command).option("--follow", "keep reading a growing file"));

/** Each command loads its code when it runs, so that `--help` and `stats` load no UI. */
export function createProgram(): Command {
  // An empty variable is an unset one, and not a wrong choice.
  for (const name of ["TOOLGLOW_THEME", "TOOLGLOW_MOTION", "TOOLGLOW_GLYPHS"])
    if (process.env[name] === "") delete process.env[name];

  const program = new Command("toolglow")
    .description("Shows a coding agent's tool calls. With no file and no pipe, plays a demo.")
    .version(version)
    .exitOverride()
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "toolglow:")) })
    .hook("preSubcommand", (_program, command) => {
      // A shared flag counts on either side of the command's name.
      for (const [name, value] of Object.entries(program.opts())) {
        command.setOptionValueWithSource(name, value, program.getOptionValueSource(name) ?? "cli");
      }
    })
    .hook("preAction", async (_program, command) => {
      // `add` bundles its plugins for another program, and needs no Solid or OpenTUI for that.
      if (command.name() === "add") return;
      const files: string[] = command.opts().plugin ?? [];
      if (files.length > 0) await (await import("./authoring/plugins/load")).loadPlugins(files);
    });

  withView(program)
    .argument("[file]", "a transcript, or - for standard input")
    .addOption(format())
    .option("--last", "open the newest saved session of this folder")
    .action(async (file, options) => (await import("./commands/view")).view(file, options));

  withView(program.command("sessions"))
    .description("pick among the sessions that agents have saved")
    .action(async (options) => (await import("./commands/sessions")).sessions(options));

  withLook(program.command("watch"))
    .description("show which of this machine's sessions work, wait or have failed")
    .option("--json", "print the board once, as JSON")
    .action(async (options) => (await import("./commands/watch")).watch(options));
  withLook(withPart(program.command("changes")))
    .description("print each file's net change, as a diff")
    .argument("[file]", "a transcript (default: standard input)")
    .addOption(format())
    .action(async (file, options) => (await import("./commands/changes")).changes(file, options));
  withOutput(program.command("run"))
    .description("host an Agent Client Protocol agent")
    .usage("[options] -- <agent...>")
    .argument("<agent...>", "the agent's command, such as: opencode acp")
    .option("--prompt <text>", "start with this prompt; with no terminal, exit after it")
    .option("--record <file>", "save the session as events")
    .option("--resume <file>", "go on from a recording, with the agent's own history")
    .option("--last", "go on with the agent's newest session in this folder")
    .option("--mcp-config <file>", "give the agent the MCP servers of a JSON file")
    .passThroughOptions()
    .action(async (agent, options) => (await import("./commands/run")).run(agent, options));

  withLook(program.command("stats"))
    .description("count calls, failures and time by tool")
    .argument("[file]", "a transcript (default: standard input)")
    .option("--json", "print the counts as JSON")
    .addOption(format())
    .action(async (file, options) => (await import("./commands/stats")).stats(file, options));

  withLook(program.command("gallery"))
    .description("browse every tool, spinner and building block")
    .action(async (options) => (await import("./commands/gallery")).gallery(options));

  program
    .command("new")
    .description("write a renderer and its test")
    .argument("<name>", "the tool's name")
    .action(async (name) => (await import("./commands/new")).scaffold(name));

  program
    .command("build")
    .description("make a program of yours one executable for this system")
    .argument("<file>", "the program's first file")
    .requiredOption("-o, --output <file>", "the executable to write")
    .action(async (file, options) => (await import("./commands/build")).build(file, options));

  withLook(program.command("dev"))
    .description("preview a file's renderers, and reload on save")
    .argument("<file>", "a file that registers renderers")
    .action(async (file, options) => (await import("./commands/dev")).dev(file, options));

  withLook(withPart(withReplay(program.command("export"))))
    .description("write a session as an HTML page, Markdown or an SVG picture")
    .argument("[file]", "a transcript (default: standard input, or the demo)")
    .requiredOption("-o, --output <file>", "a path that ends in .html, .md or .svg")
    .option("--redact", "mask likely secrets and the home folder")
    .option("--columns <count>", "the picture's width in cells (default: 100)")
    .option("--rows <count>", "an animated picture's height in cells (default: 28)")
    .addOption(format())
    .action(async (file, options) =>
      (await import("./commands/export")).exportCommand(file, options),
    );

  program
    .command("add")
    .description("make Claude Code or pi draw its tool calls with toolglow")
    .addArgument(host())
    .addOption(plugin())
    .action(async (agent, options) => (await import("./commands/hosts")).add(agent, options));

  program
    .command("remove")
    .description("undo add")
    .addArgument(host())
    .action(async (agent) => (await import("./commands/hosts")).remove(agent));

  withLook(program.command("doctor"))
    .description("check the runtime, this project and the terminal")
    .option("--json", "print the checks as JSON")
    .action(async (options) => (await import("./commands/doctor")).doctor(options));

  return program;
}
