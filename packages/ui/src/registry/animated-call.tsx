import { Dynamic, type JSX } from "@opentui/solid";
import { createMemo, mergeProps, Show, useContext } from "solid-js";
import { asString, asText, parseJson } from "../../../model/src/values";
import { Diff } from "../components/diff";
import { KeyValues } from "../components/key-values";
import { FullContext } from "../components/opening";
import { Output } from "../components/output";
import { ProgressBar } from "../components/progress-bar";
import { ToolCard } from "../components/tool-card";
import { createWidth, Indent } from "../components/width";
import { FolderContext } from "../text/paths";
import { useLook } from "../theme/look";
import { CallHeader } from "./call-header";
import { describeCall, diffOf, EVIDENCE_LINES, failureText, fillState, startsOpen } from "./describe";
import { layOutHeader } from "./header-line";
import type { FilledState, ToolAnimation, ToolProps } from "./types";

/** Longer results are shown as the text they are. */
const LONGEST_JSON = 256 * 1024;

/** What a transcript knows of a call beyond a renderer's props. */
export type CallExtras = {
  /** The agent's own name for the tool. */
  name?: string;
  /** True where `progress` counts the call's own calls, which are drawn in place of a bar. */
  hasCalls?: boolean;
};

function DefaultBody(props: { animation: ToolAnimation; state: FilledState }): JSX.Element {
  const diff = createMemo(() => diffOf(props.animation, props.state));
  const result = createMemo(() => {
    const { output } = props.state;
    return output.length <= LONGEST_JSON && /^\s*[[{]/.test(output) ? parseJson(output) : undefined;
  });
  return (
    <Show when={diff() === ""} fallback={<Diff diff={diff()} path={asString(props.state.input.filePath)} />}>
      <KeyValues value={props.state.input} />
      <box flexShrink={0} marginTop={props.state.output && Object.keys(props.state.input).length > 0 ? 1 : 0}>
        <Show when={result() !== undefined} fallback={<Output text={props.state.output} />}>
          <KeyValues value={result()} />
        </Show>
      </box>
    </Show>
  );
}

/** A call as a `ToolAnimation` describes it: a header, and a body or the reason it failed. */
export function AnimatedCall(props: { animation: ToolAnimation; call: ToolProps & CallExtras }): JSX.Element {
  const { animation, call } = props;
  const folder = useContext(FolderContext);
  const look = useLook();
  const [width, measure] = createWidth();
  const state = createMemo(() => fillState(call.state));
  const description = createMemo(
    () =>
      describeCall(animation, {
        tool: asText(call.tool),
        state: state(),
        isWaiting: call.permission !== undefined,
        progress: call.progress,
        folder: folder(),
      }),
    undefined,
    { equals: Bun.deepEquals },
  );
  const hasFailed = (): boolean => EVIDENCE_LINES[description().outcome] !== undefined;
  const shownSummary = (): string => layOutHeader(description(), width(), look.glyphs, "", 1).summary;
  const failure = createMemo(() =>
    call.open === false || !hasFailed() ? "" : failureText(state(), shownSummary(), folder()),
  );
  const showsBody = createMemo(() => call.open ?? (!hasFailed() && startsOpen(animation, state())));
  const showsBar = createMemo(
    () =>
      call.open !== false &&
      state().status === "running" &&
      call.progress !== undefined &&
      !call.hasCalls &&
      !animation.activity,
  );
  const isBlock = (): boolean => showsBody() || showsBar() || failure().trim() !== "";

  // A failed call's output is drawn once, under the body.
  const bodyState = createMemo(() => (hasFailed() ? { ...state(), output: "" } : state()));
  const bodyProps = mergeProps(call, {
    get state() {
      return bodyState();
    },
    get output() {
      return hasFailed() ? "" : call.output;
    },
  });

  return (
    <ToolCard
      status={description().outcome === "failed" ? "error" : hasFailed() ? "completed" : state().status}
      inline={!isBlock()}
    >
      <CallHeader
        call={description()}
        width={width()}
        onSizeChange={measure}
        names={[call.name ?? call.tool, call.tool, animation.name]}
      />
      <Show when={isBlock()}>
        <FullContext.Provider value={() => call.open === true}>
          <Indent>
            <Show when={showsBar()}>
              <ProgressBar done={call.progress?.done} total={call.progress?.total} color={description().look.color} />
            </Show>
            <Show when={showsBody()}>
              <Show when={animation.body} fallback={<DefaultBody animation={animation} state={bodyState()} />}>
                <Dynamic component={animation.body} {...bodyProps} />
              </Show>
            </Show>
            <Show when={failure()}>
              <Output text={failure()} head={0} tail={EVIDENCE_LINES[description().outcome]} />
            </Show>
          </Indent>
        </FullContext.Provider>
      </Show>
    </ToolCard>
  );
}
