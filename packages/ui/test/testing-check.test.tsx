import { expect, test } from "bun:test";
import { createEffect, createSignal, onCleanup } from "solid-js";
import {
  Breathing,
  Spinner,
  ToolCard,
  type ToolProps,
  type ToolRenderer,
  ToolTitle,
  useTheme,
} from "../src";
import { checkRenderer } from "../src/testing";

type Deploy = { input: { service: string; regions: string[] } };
type Props = ToolProps<Deploy>;

const example = { input: { service: "billing", regions: ["north", "south"] } };
const isOpen = (props: Props): boolean =>
  props.state.status === "pending" || props.state.status === "running";
const ink = () => useTheme().theme.text;

function createTicks(props: Props): () => number {
  const [ticks, setTicks] = createSignal(0);
  createEffect(() => {
    if (!isOpen(props)) return;
    const timer = setInterval(() => setTicks((count) => count + 1), 200);
    onCleanup(() => clearInterval(timer));
  });
  return ticks;
}

test("a correct renderer with a timer of its own passes", async () => {
  const render = (props: Props) => {
    const ticks = createTicks(props);
    return (
      <ToolCard status={props.state.status}>
        <ToolTitle icon={["◐", "◑"][ticks() % 2]} fallback="Deploying" when={props.input.service}>
          <Breathing active={isOpen(props)}>deploy</Breathing> {props.input.service}
        </ToolTitle>
        <text fg={ink()}>{props.input.regions?.join(", ") ?? "no regions"}</text>
      </ToolCard>
    );
  };
  expect(
    await checkRenderer({ name: "deploy", container: "block", render }, example),
  ).toBeUndefined();
});

const FAULTY: Record<string, [render: ToolRenderer<Deploy>["render"], fault: RegExp]> = {
  "a state that draws nothing": [
    (props) => <>{props.state.status !== "error" && <text fg={ink()}>deploy</text>}</>,
    /drawing \(error.*\): it drew nothing/,
  ],
  "an empty box": [
    () => <box />,
    /drawing \(pending, running, completed, error.*\): it drew nothing/,
  ],
  "a state that throws": [
    (props) => (
      <text fg={ink()}>{props.state.status === "completed" ? JSON.parse("{") : "deploy"}</text>
    ),
    /drawing \(completed.*\): it failed: JSON/,
  ],
  "a throw on empty input": [
    (props) => <text fg={ink()}>{(props.input.service as string).toUpperCase()}</text>,
    /empty input \(pending, .*\): it failed: /,
  ],
  "undefined on partial input": [
    (props) => (
      <text fg={ink()}>{props.input.service ? `to ${props.input.regions}` : "deploy"}</text>
    ),
    /partial input {"service":"bil"} .*: it shows "undefined" in: to undefined/,
  ],
  NaN: [
    (props) => <text fg={ink()}>{`${Number(props.input.regions?.length) * 2} hosts`}</text>,
    /it shows "NaN"/,
  ],
  "[object Object]": [
    (props) => <text fg={ink()}>{`deploy ${props.input}`}</text>,
    /it shows "\[object Object\]"/,
  ],
  "a line that runs off the edge": [
    (props) => (
      <text fg={ink()} wrapMode="none">
        deploy {props.input.service}
      </text>
    ),
    /overflow \(pending with long texts.*reaches column \d+ of 40/,
  ],
  "a box that is too wide": [
    () => (
      <box width={60}>
        <text fg={ink()}>deploy</text>
      </box>
    ),
    /overflow .*a box reaches column 62 of 40/,
  ],
  "text that spills below": [
    () => (
      <box height={1}>
        <text fg={ink()} flexShrink={0}>
          {"deploy\nbilling"}
        </text>
      </box>
    ),
    /overflow .*reaches below the call/,
  ],
  "a sideways shift": [
    (props) => {
      const ticks = createTicks(props);
      return <text fg={ink()}>{".".repeat(1 + (ticks() % 3))} deploy</text>;
    },
    /jitter \(pending, running\): "deploy" moves from column 4 to 5/,
  ],
  "a change of height": [
    (props) => {
      const ticks = createTicks(props);
      return <text fg={ink()}>{ticks() % 2 ? "deploy\nwait" : "deploy"}</text>;
    },
    /jitter .*its height goes from \d to \d rows/,
  ],
  "text that is faint on dark": [
    () => <text fg="#7a7a7a">deploy</text>,
    /in mocha.*"deploy".* 3\.8:1 and needs 4\.5:1/,
  ],
  "text that is faint on light": [
    () => <text fg="#eeeeee">deploy</text>,
    /contrast \(pending in latte/,
  ],
  "a mark that fades too far": [
    (props) => {
      const ticks = createTicks(props);
      const { theme } = useTheme();
      return <text fg={ticks() % 5 === 4 ? theme.backgroundElement : theme.text}>●</text>;
    },
    /contrast .*"●".*needs 3:1/,
  ],
  "an interval that is never cleared": [
    () => {
      setInterval(() => {}, 120);
      return <text fg={ink()}>deploy</text>;
    },
    /timer .*setInterval\(…, 120\) is left after unmounting/,
  ],
  "a timeout that is never cleared": [
    () => {
      setTimeout(() => {}, 60_000);
      return <text fg={ink()}>deploy</text>;
    },
    /timer .*setTimeout\(…, 60000\) is left after unmounting/,
  ],
  "an interval that outlives the work": [
    () => {
      const timer = setInterval(() => {}, 120);
      onCleanup(() => clearInterval(timer));
      return <text fg={ink()}>deploy</text>;
    },
    /1 fault:\n.*timer \(completed, error\): setInterval\(…, 120\) still runs after the call has finished/,
  ],
  "a spinner that outlives the work": [
    () => (
      <text fg={ink()}>
        <Spinner /> deploy
      </text>
    ),
    /1 fault:\n.*an animation on the renderer's clock still runs after the call has finished/,
  ],
};

test.each(Object.entries(FAULTY))("it finds %s", async (_name, [render, fault]) => {
  await expect(checkRenderer<Deploy>({ name: "deploy", render, example })).rejects.toThrow(fault);
});

test("it finds a renderer by name, and says where there is none", async () => {
  await expect(checkRenderer("mcp__github__list_issues")).resolves.toBeUndefined();
  await expect(checkRenderer("deploy")).rejects.toThrow('No renderer is registered for "deploy"');
});
