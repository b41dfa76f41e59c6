import { defineComponent, ref } from "vue";
import content from "#staged/content.json";
import { GlyphNote, LookSwitches, Segments } from "../shared/controls";
import { usePageLook } from "../shared/look";
import { SpinnerGrid } from "./spinners";
import { ToolBrowser } from "./tools";

const WIDTHS = ["fit", "40", "60", "80", "120"];
const SPINNERS = content.ownSpinners.length + content.otherSpinners.length;

/** The gallery: every tool in every outcome, and every spinner. */
export const GalleryPage = defineComponent(() => {
  const { look, chosen } = usePageLook();
  const width = ref("fit");
  return () => (
    <main class="site-page gallery">
      <header class="page-head">
        <h1>Gallery</h1>
        <p class="lead">
          Every built-in tool in every outcome, and all {SPINNERS} <a href="#spinners">spinners</a>.
          They are drawn by the same code as in your terminal.
        </p>
      </header>
      <div class="toolbar">
        <LookSwitches look={look.value} chosen={chosen} />
        <Segments
          label="Width"
          options={WIDTHS}
          value={width.value}
          choose={(value) => {
            width.value = value;
          }}
        />
      </div>
      <GlyphNote look={look.value} />
      <h2 class="unseen">Tools</h2>
      <ToolBrowser
        look={look.value}
        columns={Number(width.value) || undefined}
        flavour={chosen.value.theme}
      />
      <h2 id="spinners">Spinners</h2>
      <p class="lead">
        Any of these can stand in for a tool's icon while it runs. Choose one to get its code.
        {look.value.motion !== "full" && " They turn only with full motion."}
      </p>
      <SpinnerGrid look={look.value} data-flavour={chosen.value.theme} />
      <p class="note footnote">
        Faint text is a little stronger here than in a terminal, as a web page needs more contrast.
      </p>
    </main>
  );
});
