import { solidPlugin } from "../../../packages/agent/src/internal";

Bun.plugin(solidPlugin());
