import type { JSX } from "@opentui/solid";
import { createSignal, onCleanup } from "solid-js";
import { asText } from "#text";
import type { Screen } from "#ui/internal";
import { pluginFiles } from "../authoring/plugins/load";
import type { LookFlags } from "../options";
import { showScreen } from "../screens/open";
import { Preview } from "../screens/preview/preview";
import { keepLoaded, type Loaded } from "../screens/preview/reloader";

/** `toolglow dev`: previews a file's renderers, and loads them again at each save. */
export async function dev(file: string, look: LookFlags): Promise<void> {
  // A file that is not there is said before the screen opens.
  pluginFiles(file);

  function view(screen: Screen): JSX.Element {
    const [loaded, setLoaded] = createSignal<Loaded>();
    const [loads, setLoads] = createSignal(0);
    // A throw from a renderer's own timer, or from a bad example, is a mistake like any other: the next save may cure it.
    const showFault = (error: unknown): void =>
      void setLoaded({ fault: `It failed while running: ${asText(error)}` });
    for (const event of ["uncaughtException", "unhandledRejection"] as const) {
      process.off(event, screen.fail).on(event, showFault);
      onCleanup(() => process.off(event, showFault));
    }
    onCleanup(
      keepLoaded(file, (next) => {
        setLoads((count) => count + 1);
        try {
          setLoaded(next);
        } catch (error) {
          showFault(error);
        }
      }),
    );
    return <Preview file={file} loaded={loaded()} loads={loads()} onQuit={screen.close} />;
  }
  await showScreen(view, look);
}
