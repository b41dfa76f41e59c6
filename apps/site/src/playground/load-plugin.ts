import { transform } from "sucrase";
import * as model from "#model";
import * as render from "#render";
import { registerExported } from "#render/internal";

const MODULES = new Map<string, object>([
  ["toolglow/render", render],
  ["toolglow/model", model],
]);

const AsyncFunction = (async () => {}).constructor;

function moduleNamed(name: string): object {
  const found = MODULES.get(name);
  if (found) return found;
  throw new Error(`The playground has toolglow/render and toolglow/model, but not "${name}".`);
}

/** Runs a plugin's TypeScript as `--plugin` would, and gives the description that it registers or exports. */
export async function loadDescription(source: string): Promise<render.ToolRenderer> {
  const { ToolRegistry } = render;
  const registered = () => ToolRegistry.names().map((name) => ToolRegistry.find(name));
  const builtIns = registered();
  const { code } = transform(source, { transforms: ["typescript", "imports"] });
  const exports: { default?: unknown } = {};
  await AsyncFunction("require", "exports", code)(moduleNamed, exports);
  registerExported(exports.default);
  const renderer = registered().findLast((one) => !builtIns.includes(one));
  if (renderer?.animation) return renderer;
  throw new Error("The file describes no tool. Write: export default defineToolAnimation({ … })");
}
