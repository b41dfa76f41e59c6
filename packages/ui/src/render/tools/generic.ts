import { defineToolAnimation } from "../authoring";

/** For a tool with no renderer: every default of `defineToolAnimation`. */
export const GenericTool = defineToolAnimation({ name: "generic" });
