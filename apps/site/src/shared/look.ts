import { useMediaQuery, useMounted } from "@vueuse/core";
import { useData } from "vitepress";
import { computed, type Ref, ref } from "vue";
import type { ViewOptions } from "#render";
import type { FlavourName } from "../../build/content-types";

/** How a page draws its calls. */
export type PageLook = {
  theme: FlavourName;
  glyphs: NonNullable<ViewOptions["glyphs"]>;
  motion: NonNullable<ViewOptions["motion"]>;
};

/** The look that suits the visitor's system, with their own choices over it. */
export function usePageLook(): { look: Readonly<Ref<PageLook>>; chosen: Ref<Partial<PageLook>> } {
  const { isDark } = useData();
  const chosen = ref<Partial<PageLook>>({});
  // Until it is mounted, a page has to match what the build wrote.
  const isMounted = useMounted();
  const prefersCalm = useMediaQuery("(prefers-reduced-motion: reduce)");
  const look = computed<PageLook>(() => ({
    theme: isMounted.value && isDark.value ? "mocha" : "latte",
    glyphs: "unicode",
    motion: isMounted.value && prefersCalm.value ? "reduced" : "full",
    ...chosen.value,
  }));
  return { look, chosen };
}
