import { defineComponent, ref, useId } from "vue";
import { CodeText, CopyButton } from "../shared/code";
import { Segments } from "../shared/controls";
import type { Snippets } from "./snippets";

/** The code for one thing in the gallery, to read and to copy. */
export const SnippetPanel = defineComponent(
  (props: { snippets: Snippets }) => {
    const name = useId();
    const places = Object.keys(props.snippets);
    const place = ref(places[0] ?? "");
    return () => {
      const code = props.snippets[place.value] ?? "";
      return (
        <div class="snippet">
          <div class="window-bar">
            <Segments
              label="Code for"
              name={name}
              options={places}
              value={place.value}
              choose={(chosen) => {
                place.value = chosen;
              }}
            />
            <CopyButton text={code} />
          </div>
          <CodeText code={code} />
        </div>
      );
    };
  },
  { props: ["snippets"] },
);
