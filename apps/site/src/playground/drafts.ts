import { useLocalStorage } from "@vueuse/core";
import { computed } from "vue";
import deploy from "../../starters/deploy.ts?raw";
import query from "../../starters/query.ts?raw";
import sonar from "../../starters/sonar.ts?raw";

export const STARTERS: Readonly<Record<string, string>> = { deploy, query, sonar };

/** The visitor's text for each starter. Their browser keeps it, at every key. */
export function useDrafts() {
  const options = { initOnMounted: true, writeDefaults: false };
  const starter = useLocalStorage("toolglow-starter", "deploy", options);
  const drafts = useLocalStorage<Record<string, string>>("toolglow-drafts", {}, options);
  const original = computed(() => STARTERS[starter.value] ?? deploy);
  const source = computed({
    get: () => drafts.value[starter.value] ?? original.value,
    set(text) {
      drafts.value = { ...drafts.value, [starter.value]: text };
    },
  });
  return { starter, source, original };
}
