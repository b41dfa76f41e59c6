import { type Ref, ref, shallowRef, watch } from "vue";
import type { PageLook } from "../shared/look";
import type { Film } from "./film";
import { orderFilm } from "./order-film";

/** A text is drawn once the typing has paused for this many milliseconds. */
const PAUSE = 200;

/** The film of the last text that worked, and what is wrong with the present one. */
export function useFilm(
  source: Readonly<Ref<string>>,
  look: Readonly<Ref<PageLook>>,
  width: Ref<number>,
) {
  const film = shallowRef<Film>();
  const since = ref(0);
  const error = ref("");
  let lastGood: string | undefined;

  function show(drawn: Film): void {
    film.value = drawn;
    since.value = Date.now();
  }

  async function draw(signal: AbortSignal): Promise<void> {
    const order = { source: source.value, look: { ...look.value }, width: width.value };
    const result = await orderFilm(order, signal);
    if ("film" in result) {
      lastGood = order.source;
      error.value = "";
      return show(result.film);
    }
    error.value = result.error;
    if (lastGood === undefined) return;
    // The last good picture still has to follow the theme and the width.
    const again = await orderFilm({ ...order, source: lastGood }, signal);
    if ("film" in again) film.value = again.film;
  }

  watch([source, look, width], (_now, _before, onCleanup) => {
    if (width.value === 0) return;
    const running = new AbortController();
    const timer = setTimeout(() => draw(running.signal), PAUSE);
    onCleanup(() => {
      clearTimeout(timer);
      running.abort();
    });
  });
  return { film, since, error };
}
