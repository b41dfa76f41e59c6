// How a program meets its operating system: signals, exit codes and the causes of failed calls.

export { onExitSignal } from "./exit-signals";
export { Failure } from "./failure";
export { openKeyboard } from "./keyboard";
export { isRunning, processStart } from "./processes";
export { realFile } from "./real-file";
export { errorCode, systemCause } from "./system-cause";
