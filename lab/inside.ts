// Runs in the lab's own network: `bun inside.ts COMMAND`. It starts the scripted model, then the shell command.
import { existsSync } from "node:fs";
import { serveModel } from "./model/server";
import { INTERRUPT_FILE, SCRIPTS } from "./scenes";

Bun.spawnSync(["ip", "link", "set", "lo", "up"]);
serveModel(SCRIPTS);

const isInteractive = process.stdout.isTTY;
const child = Bun.spawn(["bash", "-c", process.argv[2] ?? ""], {
  stdio: ["inherit", "inherit", "inherit"],
  detached: !isInteractive,
});

// A scene that is to be cut short makes this file once its slow command runs.
const watching = setInterval(() => {
  if (isInteractive || !existsSync(INTERRUPT_FILE)) return;
  clearInterval(watching);
  setTimeout(() => process.kill(-child.pid, "SIGINT"), 1000);
}, 100);

process.exit(await child.exited);
