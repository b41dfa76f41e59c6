import { solidPlugin } from "#agent/internal";

Bun.plugin(solidPlugin());
