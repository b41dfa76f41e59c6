import { solidPlugin } from "./solid";

Bun.plugin(solidPlugin);
