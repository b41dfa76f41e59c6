import { classHighlighter, highlightCode } from "@lezer/highlight";
import { parser } from "@lezer/javascript";
import { defineComponent, ref, type VNode } from "vue";

const tsx = parser.configure({ dialect: "ts jsx" });

/** TypeScript in the colours of the editor. */
export function CodeText(props: { code: string }): VNode {
  const pieces: VNode[] = [];
  const put = (text: string, classes = ""): void => {
    pieces.push(<span class={classes}>{text}</span>);
  };
  highlightCode(props.code, tsx.parse(props.code), classHighlighter, put, () => put("\n"));
  return (
    <pre class="code" tabindex="0">
      <code>{pieces}</code>
    </pre>
  );
}

/** How long a button says how the copying went, in milliseconds. */
const NOTICE_TIME = 1800;

/** Puts a text on the clipboard, and says whether that worked. */
export const CopyButton = defineComponent(
  (props: { text: string; label?: string }) => {
    const notice = ref("");
    async function copy(): Promise<void> {
      try {
        await navigator.clipboard.writeText(props.text);
        notice.value = "Copied";
      } catch {
        notice.value = "Copying was refused";
      }
      setTimeout(() => {
        notice.value = "";
      }, NOTICE_TIME);
    }
    return () => (
      <button type="button" class="action copy-text" aria-live="polite" onClick={copy}>
        {notice.value || props.label || "Copy"}
      </button>
    );
  },
  { props: ["text", "label"] },
);
