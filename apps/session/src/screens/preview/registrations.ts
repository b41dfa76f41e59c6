import type { ToolRenderer } from "#ui";
import {
  GenericTool,
  getSpinner,
  getSpinnerNames,
  registerSpinner,
  TOOL_SPINNER_MAP,
  ToolRegistry,
} from "#ui";
import { removeSpinner } from "#ui/internal";

/** What a file added to the kit while it loaded. */
export type Registrations = {
  renderers: ToolRenderer[];
  spinners: string[];
  undo(): void;
};

/** Runs `load` and notes what it registers. Where it throws, all of that is undone. */
export async function recordRegistrations(load: () => Promise<void>): Promise<Registrations> {
  const presets = new Map(getSpinnerNames().map((name) => [name, getSpinner(name)]));
  const map = { ...TOOL_SPINNER_MAP };
  const renderers = new Map<string, ToolRenderer>();
  const undos: (() => void)[] = [];
  const newSpinners = (): string[] =>
    getSpinnerNames().filter((name) => getSpinner(name) !== presets.get(name));
  const undo = (): void => {
    for (const each of undos) each();
    for (const name of newSpinners()) {
      const replaced = presets.get(name);
      if (replaced) registerSpinner(replaced);
      else removeSpinner(name);
    }
    for (const tool of Object.keys(TOOL_SPINNER_MAP)) delete TOOL_SPINNER_MAP[tool];
    Object.assign(TOOL_SPINNER_MAP, map);
  };

  const { register } = ToolRegistry;
  ToolRegistry.register = (renderer) => {
    const takeOut = register(renderer);
    undos.push(takeOut);
    renderers.set(renderer.name, renderer as ToolRenderer);
    return takeOut;
  };
  try {
    await load();
  } catch (error) {
    undo();
    throw error;
  } finally {
    ToolRegistry.register = register;
  }

  // An entry in the map is enough to change how a tool looks.
  for (const [name, config] of Object.entries(TOOL_SPINNER_MAP)) {
    if (config === map[name] || renderers.has(name)) continue;
    renderers.set(name, { ...(ToolRegistry.find(name) ?? GenericTool), name });
  }
  return { renderers: [...renderers.values()], spinners: newSpinners(), undo };
}
