import type { Ref, VNode } from "vue";
import content from "#staged/content.json";
import type { PageLook } from "./look";

type ChoiceProps<Value> = {
  label: string;
  options: readonly Value[];
  value: Value;
  choose(value: Value): void;
};

/** A few values side by side, of which one is chosen. They are radio buttons, so the arrow keys work. */
export function Segments<Value extends string>(
  props: ChoiceProps<Value> & { name?: string },
): VNode {
  return (
    <div class="choice" role="radiogroup" aria-label={props.label}>
      <span class="choice-label" aria-hidden="true">
        {props.label}
      </span>
      <div class="segments">
        {props.options.map((option) => (
          <label class="pick">
            <input
              type="radio"
              name={props.name ?? props.label}
              value={option}
              checked={option === props.value}
              onChange={() => props.choose(option)}
            />
            {option}
          </label>
        ))}
      </div>
    </div>
  );
}

/** One of many values. With no value, there is nothing to choose. */
export function Dropdown(props: Omit<ChoiceProps<string>, "value"> & { value?: string }): VNode {
  const shown = props.value ?? "custom";
  return (
    <label class="choice">
      <span class="choice-label">{props.label}</span>
      <select
        name={props.label}
        disabled={props.value === undefined}
        onChange={({ target }) => props.choose((target as HTMLSelectElement).value)}
      >
        {[...new Set([...props.options, shown])].map((option) => (
          <option value={option} selected={option === shown}>
            {option}
          </option>
        ))}
      </select>
    </label>
  );
}

/** The switches for theme, glyphs and motion. */
export function LookSwitches(props: { look: PageLook; chosen: Ref<Partial<PageLook>> }): VNode {
  const choose = (change: Partial<PageLook>): void => {
    props.chosen.value = { ...props.chosen.value, ...change };
  };
  return (
    <>
      <Segments
        label="Theme"
        options={content.flavours}
        value={props.look.theme}
        choose={(theme) => choose({ theme })}
      />
      <Segments
        label="Glyphs"
        options={["unicode", "ascii", "nerd"]}
        value={props.look.glyphs}
        choose={(glyphs) => choose({ glyphs })}
      />
      <Segments
        label="Motion"
        options={["full", "reduced", "off"]}
        value={props.look.motion}
        choose={(motion) => choose({ motion })}
      />
    </>
  );
}

const NERD_NOTE =
  "These icons show only where a Nerd Font is installed. Ghostty, kitty and WezTerm bring their own.";

/** Explains the empty boxes that a visitor without such a font sees. */
export const GlyphNote = (props: { look: PageLook }): VNode => (
  <p class="note" role="status">
    {props.look.glyphs === "nerd" ? NERD_NOTE : ""}
  </p>
);
