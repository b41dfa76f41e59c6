import { defineComponent, ref } from "vue";
import { createToolRegistry, defineToolAnimation, getSpinner, textWidth } from "#render";
import content from "#staged/content.json";
import { LiveCall } from "../shared/call";
import type { PageLook } from "../shared/look";
import { SnippetPanel } from "./snippet-panel";
import { spinnerSnippets } from "./snippets";

/** A spinner takes two tiles of the grid from this many columns on. */
const WIDE = 11;
const registry = createToolRegistry({ builtIns: false });

/** A running call that has this spinner. Its tile shows only the spinner's columns of it. */
function tileOf(name: string) {
  registry.register(defineToolAnimation({ name, spinner: name, color: "accent", motion: () => 1 }));
  const [still = ""] = getSpinner(name).frames;
  const call = { tool: name, state: { status: "running", input: {} } } as const;
  return { name, call, still, columns: textWidth(still) };
}

const GROUPS = [
  { title: "The kit's own", tiles: content.ownSpinners.map(tileOf) },
  { title: "From cli-spinners", tiles: content.otherSpinners.map(tileOf) },
];

/** Every spinner, beside the code for the chosen one. */
export const SpinnerGrid = defineComponent(
  (props: { look: PageLook }) => {
    const chosen = ref(content.ownSpinners[0] ?? "");
    return () => (
      <div class="spinners">
        <div class="window" role="radiogroup" aria-label="Spinner">
          {GROUPS.map(({ title, tiles }) => (
            <>
              <h3>{title}</h3>
              <div class="spinner-grid">
                {tiles.map(({ name, call, still, columns }) => (
                  <label class={["pick", { wide: columns >= WIDE }]}>
                    <input
                      type="radio"
                      name="spinner"
                      value={name}
                      checked={name === chosen.value}
                      onChange={() => {
                        chosen.value = name;
                      }}
                    />
                    <span
                      class="spinner-frame"
                      aria-hidden="true"
                      style={{ width: `${columns}ch` }}
                    >
                      {props.look.motion === "full" ? (
                        <LiveCall call={call} look={props.look} registry={registry} />
                      ) : (
                        still
                      )}
                    </span>
                    {name}
                  </label>
                ))}
              </div>
            </>
          ))}
        </div>
        <SnippetPanel class="window" snippets={spinnerSnippets(chosen.value)} />
      </div>
    );
  },
  { props: ["look"] },
);
