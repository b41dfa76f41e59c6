import { openSync } from "node:fs";

/** The file that a system's keys can be read from, and how to open it. Windows sets raw mode only where it may write. */
export const keyboardDevice = (platform: NodeJS.Platform): [path: string, flags: string] =>
  platform === "win32" ? ["\\\\.\\CONIN$", "r+"] : ["/dev/tty", "r"];

/** A descriptor for the terminal's keys, whatever standard input is. Throws where the process has no terminal. */
export const openKeyboard = (): number => openSync(...keyboardDevice(process.platform));
