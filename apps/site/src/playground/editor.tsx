import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { defineComponent, onMounted, onUnmounted, ref, watch } from "vue";

/** A TypeScript editor. Tab is left to the page, so that the keyboard can always get out. */
export const SourceEditor = defineComponent(
  (props: { source: string; edit(source: string): void }) => {
    const parent = ref<HTMLElement>();
    let view: EditorView | undefined;
    onMounted(() => {
      view = new EditorView({
        parent: parent.value,
        doc: props.source,
        extensions: [
          lineNumbers(),
          history(),
          indentOnInput(),
          bracketMatching(),
          javascript({ typescript: true }),
          syntaxHighlighting(classHighlighter),
          keymap.of([...defaultKeymap, ...historyKeymap]),
          EditorView.lineWrapping,
          EditorView.contentAttributes.of({ "aria-label": "The tool's description" }),
          EditorView.updateListener.of(({ docChanged, state }) => {
            if (docChanged) props.edit(state.doc.toString());
          }),
        ],
      });
    });
    onUnmounted(() => view?.destroy());
    // A change from outside is an edit like any other, and so can be undone.
    watch(
      () => props.source,
      (source) => {
        if (!view || source === view.state.doc.toString()) return;
        view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: source } });
      },
    );
    return () => <div ref={parent} class="editor" />;
  },
  { props: ["source", "edit"] },
);
