// `toolglow/register`: for `node --import` and `bun --preload`, before a program with Solid components of its own.
import { prepareRuntime } from "./runtime/prepare";

await prepareRuntime("all");
