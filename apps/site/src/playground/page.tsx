import { withBase } from "vitepress";
import { defineComponent, h, ref, type VNode } from "vue";
import content from "#staged/content.json";
import { CopyButton } from "../shared/code";
import { Dropdown, GlyphNote, LookSwitches, Segments } from "../shared/controls";
import { usePageLook } from "../shared/look";
import { STARTERS, useDrafts } from "./drafts";
import { SourceEditor } from "./editor";
import "./reel-element";
import { useFilm } from "./use-film";

const STATES = ["pending", "running", "completed", "error"] as const;
const COLORS = ["teal", "sky", "sapphire", "blue", "lavender", "mauve", "pink", "peach", "yellow"];
const FIELDS = { color: COLORS, motion: content.motions, landing: content.landings };

/** A dropdown for each field that takes a name. It rewrites that name in the text. */
function FieldPickers(props: { source: string; edit(source: string): void }): VNode {
  const pickers = Object.entries(FIELDS).map(([field, names]) => {
    const pattern = new RegExp(`(?<=\\b${field}: ["'])[^"'\\n]*`);
    return (
      <Dropdown
        label={field}
        options={names}
        value={props.source.match(pattern)?.[0]}
        choose={(name) => props.edit(props.source.replace(pattern, name))}
      />
    );
  });
  return <div class="window-bar pickers">{pickers}</div>;
}

const NextSteps = (props: { file: string }): VNode => (
  <div class="next-steps">
    <h2>Take it with you</h2>
    <p>
      Copy the file and save it as <code>{props.file}</code>. It is a plugin as it stands:
    </p>
    <pre class="code window" tabindex="0">
      {`toolglow dev ${props.file}\ntoolglow --plugin ${props.file} --last`}
    </pre>
    <p>
      <a href={withBase("/skills/tool-animation/SKILL.html")}>Tool animations</a> has every field.
    </p>
  </div>
);

/** The playground: a description in an editor, beside its four states. */
export const PlaygroundPage = defineComponent(() => {
  const { look, chosen } = usePageLook();
  const { starter, source, original } = useDrafts();
  const width = ref(0);
  const { film, since, error } = useFilm(source, look, width);
  const edit = (text: string): void => {
    source.value = text;
  };
  const reel = (state: (typeof STATES)[number]): VNode =>
    h("site-reel", {
      ".reel": film.value?.reels[state],
      ".since": since.value,
      ".theme": film.value?.look.theme ?? "mocha",
      onColumns({ detail }: CustomEvent<number>) {
        width.value = detail;
      },
    });
  return () => {
    const file = `${(film.value?.tool ?? starter.value).replace(/[^\w-]+/g, "-")}.ts`;
    return (
      <main class="site-page playground">
        <header class="page-head">
          <h1>Playground</h1>
          <p class="lead">
            Describe a tool, and watch its four states as you type. Your code runs in this browser,
            which keeps it for your next visit.
          </p>
        </header>
        <div class="toolbar">
          <Segments
            label="Start from"
            options={Object.keys(STARTERS)}
            value={starter.value}
            choose={(name) => {
              starter.value = name;
            }}
          />
          <LookSwitches look={look.value} chosen={chosen} />
        </div>
        <GlyphNote look={look.value} />
        <div class="workbench">
          <div class="window source">
            <div class="window-bar">
              <span class="window-title">{file}</span>
              <button
                type="button"
                class="action quiet"
                disabled={source.value === original.value}
                onClick={() => edit(original.value)}
              >
                Reset
              </button>
              <CopyButton text={source.value} label="Copy file" />
            </div>
            <SourceEditor key={starter.value} source={source.value} edit={edit} />
            <FieldPickers source={source.value} edit={edit} />
          </div>
          <div class="preview">
            <ul class="window states" data-flavour={chosen.value.theme && film.value?.look.theme}>
              {STATES.map((state) => (
                <li data-state={state}>
                  <span class="outcome-name">{state}</span>
                  {reel(state)}
                </li>
              ))}
            </ul>
            <div class="problem" role="status">
              {error.value && (
                <p>
                  <strong>
                    {film.value
                      ? "The picture is the last one that worked."
                      : "There is no picture yet."}
                  </strong>
                  <samp>{error.value}</samp>
                </p>
              )}
            </div>
            <NextSteps file={file} />
          </div>
        </div>
      </main>
    );
  };
});
