import type { Accessor } from "solid-js";
import { batch, createMemo, createSignal } from "solid-js";
import type { SlashCommand } from "#model";
import { projectFiles } from "../host/project-files";
import type { Completion } from "./completions";
import { completionsFor } from "./completions";

type Sources = {
  commands?: readonly SlashCommand[];
  files?: () => readonly string[] | Promise<readonly string[]>;
};

/** What is offered for the word that is being typed, and which of it is picked. */
export type CompletionList = {
  word: Accessor<string | undefined>;
  items: Accessor<readonly Completion[]>;
  place: Accessor<number>;
  /** Settles once the files have been listed. Undefined where there is nothing to wait for. */
  loading(): Promise<void> | undefined;
  /** Undefined closes the list. */
  offerFor(word: string | undefined): void;
  step(direction: 1 | -1): void;
};

export function createCompletionList(sources: Sources): CompletionList {
  const [word, setWord] = createSignal<string>();
  const [place, setPlace] = createSignal(0);
  const [files, setFiles] = createSignal<readonly string[]>([]);
  const items = createMemo(() => {
    const typed = word();
    return typed === undefined ? [] : completionsFor(typed, sources.commands ?? [], files());
  });
  let loading: Promise<void> | undefined;

  async function listFiles(): Promise<void> {
    try {
      setFiles(await (sources.files ?? projectFiles)());
    } finally {
      loading = undefined;
    }
  }

  return {
    word,
    items,
    place,
    loading: () => loading,
    offerFor(typed) {
      if (typed === word()) return;
      if (typed?.startsWith("@") && (typed === "@" || !word()?.startsWith("@")))
        loading = listFiles();
      batch(() => {
        setWord(typed);
        setPlace(0);
      });
    },
    step: (direction) => void setPlace((place() + direction + items().length) % items().length),
  };
}
