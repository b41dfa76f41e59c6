import { afterEach, describe, expect, test } from "bun:test";
import { Dynamic } from "@opentui/solid";
import * as kit from "toolglow";
import * as plain from "toolglow/render";
import { disposeAfterEach, mount } from "./support/mount";

disposeAfterEach();

const undos = [];
const register = (renderer) => undos.push(kit.ToolRegistry.register(renderer));
afterEach(() => {
  for (const undo of undos.splice(0)) undo();
});

const state = { status: "completed", input: { command: "make" }, output: "" };
const mine = { name: "bash", label: "shell", subject: () => "mine" };

const onScreen = async (view) => (await mount(view)).text().trim();
const inToolCall = (tool) => onScreen(() => <kit.ToolCall tool={tool} state={state} />);
const asRows = (tool) => plain.toText(plain.renderCall({ tool, state }, { width: 80 })).trim();
const mounted = (component) =>
  onScreen(() => (
    <Dynamic component={component} tool="bash" state={state} input={state.input} metadata={{}} />
  ));

describe("after a spread, what the author set wins", () => {
  test.each([
    ["a description", { ...kit.BashTool, animation: mine }, "✓ shell  mine"],
    [
      "the description of a definition",
      { ...kit.BashTool, animation: kit.defineToolAnimation(mine).animation },
      "✓ shell  mine",
    ],
    [
      "the render of a definition",
      { ...kit.BashTool, render: plain.defineToolAnimation(mine).render },
      "✓ shell  mine",
    ],
    ["a built-in render alone", { name: "bash", render: kit.BashTool.render }, "✓ bash   make"],
  ])("%s", async (_name, renderer, text) => {
    register(renderer);
    expect(await inToolCall("bash")).toBe(text);
    expect(asRows("bash")).toBe(text);
    expect(await mounted(kit.ToolRegistry.render("bash"))).toBe(text);
  });

  test("a component, while the description still speaks in rows", async () => {
    const Mine = () => <text>mine</text>;
    register({ ...kit.BashTool, render: Mine });
    expect(await inToolCall("bash")).toBe("┃ mine");
    expect(kit.ToolRegistry.render("bash")).toBe(Mine);
    expect(asRows("bash")).toBe("✓ bash   make");
  });

  test("blocks, beside the body that stood for the old ones", async () => {
    const blocks = () => [{ type: "markdown", text: "my body" }];
    register({ ...kit.BashTool, animation: { ...kit.BashTool.animation, open: true, blocks } });
    expect(await inToolCall("bash")).toContain("my body");
    expect(await mounted(kit.ToolRegistry.render("bash"))).toContain("my body");
  });

  test("a mistake in that description is named", () => {
    const animation = { ...mine, color: "puce" };
    expect(() => register({ ...kit.BashTool, animation })).toThrow('unknown colour "puce"');
  });
});

describe("toolglow and toolglow/render", () => {
  test("share one registry and one set of built-in tools", async () => {
    expect(kit.ToolRegistry).toBe(plain.ToolRegistry);
    expect(kit.ToolRegistry.find("bash")).toBe(plain.BashTool);
    expect(kit.ToolRegistry.render("bash")).toBe(kit.BashTool.render);
    expect(await mounted(plain.BashTool.render)).toBe("✓ bash   make");
  });

  test("a plain definition draws inside a hand-written render", async () => {
    const Plain = plain.defineToolAnimation(mine);
    register({ name: "bash", render: (props) => <Plain.render {...props} /> });
    expect(await inToolCall("bash")).toBe("✓ shell  mine");
    expect(() => Plain.render({ tool: "bash", state })).toThrow('define it with "toolglow"');
  });

  test("a screen follows a registry that toolglow/render made", async () => {
    const registry = plain.createToolRegistry();
    const screen = await mount(() => (
      <kit.ToolCall tool="bash" state={state} registry={registry} />
    ));
    const undo = registry.register({ name: "bash", render: () => <text>own</text> });
    await screen.settle();
    expect(screen.text().trim()).toBe("own");
    undo();
    registry.register(plain.defineToolAnimation(mine));
    await screen.settle();
    expect(screen.text().trim()).toBe("✓ shell  mine");
  });
});
