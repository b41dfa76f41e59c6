import { defineComponent, h, onMounted, onUnmounted, ref, watch, watchPostEffect } from "vue";
import { createView } from "#render";
import content from "#staged/content.json";
import type { ToolglowTranscript } from "#web/transcript-element";
import "../shared/elements";
import type { PageLook } from "../shared/look";

const EVENTS = content.demo;
const START = EVENTS[0]?.at ?? 0;
const LENGTH = (EVENTS.at(-1)?.at ?? 0) - START;
/** How long the finished session stays before it plays again, in milliseconds. */
const REST = 6000;
const ROWS = 24;

/** The command's own demo, event by event. Without full motion it shows the finished session. */
export const DemoPlayer = defineComponent(
  (props: { look: PageLook }) => {
    const element = ref<ToolglowTranscript>();
    const isPlaying = ref(false);
    const played = ref(0);
    let timer: ReturnType<typeof setTimeout> | undefined;

    function freshView() {
      clearTimeout(timer);
      const view = createView();
      if (element.value) element.value.view = view;
      return view;
    }

    function play(): void {
      const view = freshView();
      isPlaying.value = true;
      // Each event keeps its distance from the one before it, so a late timer changes no duration.
      const offset = Date.now() - START;
      function step(index: number): void {
        const event = EVENTS[index];
        if (!event) {
          timer = setTimeout(play, REST);
          return;
        }
        const at = event.at ?? START;
        if (at + offset > Date.now()) {
          timer = setTimeout(step, at + offset - Date.now(), index);
          return;
        }
        view.dispatch({ ...event, at: at + offset });
        played.value = (at - START) / LENGTH;
        step(index + 1);
      }
      step(0);
    }

    function showEnd(): void {
      freshView().dispatch(EVENTS);
      isPlaying.value = false;
      played.value = 1;
    }

    onMounted(() =>
      watch(
        () => props.look.motion,
        (motion) => (motion === "full" ? play() : showEnd()),
        { immediate: true },
      ),
    );
    onUnmounted(() => clearTimeout(timer));
    watchPostEffect(() => Object.assign(element.value ?? {}, props.look));

    return () => (
      <div class="window demo">
        <div class="window-bar">
          <span class="window-title">toolglow demo</span>
          <button type="button" class="action" onClick={isPlaying.value ? showEnd : play}>
            {isPlaying.value ? "Skip to the end" : "Play"}
          </button>
        </div>
        <div class="demo-progress" style={{ scale: `${played.value} 1` }} />
        {h("toolglow-transcript", {
          ref: element,
          rows: ROWS,
          style: { minHeight: `${ROWS}lh` },
          "aria-label": "The demo: an agent fixes a flaky test",
        })}
      </div>
    );
  },
  { props: ["look"] },
);
