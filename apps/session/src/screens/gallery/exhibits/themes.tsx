import { For } from "solid-js";
import { ThemeProvider, ToolCall, useTheme } from "#ui";
import { FLAVOURS, type Flavour, ROLES } from "#ui/internal";
import type { Exhibit } from "../exhibit";
import { sampleOf } from "../samples";
import { element, moduleOf } from "../snippet";
import { builtIns } from "./tools";

const CALLS = [
  sampleOf("read").calls.completed,
  sampleOf("edit").calls.completed,
  sampleOf("websearch").calls.running,
  sampleOf("bash").calls.error,
];

function Swatch() {
  const { theme } = useTheme();
  return (
    <box backgroundColor={theme.background} paddingX={1} paddingY={1} flexShrink={0}>
      <For each={CALLS}>{(call) => <ToolCall {...call} registry={builtIns} />}</For>
      <box flexDirection="row" flexWrap="wrap" marginTop={1} paddingLeft={2} flexShrink={0}>
        <For each={ROLES.filter((role) => !/background|border/i.test(role))}>
          {(role) => (
            <text width={12} fg={theme[role]}>
              {role}
            </text>
          )}
        </For>
      </box>
    </box>
  );
}

const ABOUT: Record<Flavour, string> = {
  mocha: "The darkest Catppuccin flavour, and the default on a dark terminal.",
  macchiato: "A dark Catppuccin flavour with gentler contrast.",
  frappe: "The softest of the dark Catppuccin flavours.",
  latte: "The light Catppuccin flavour, and the default on a light terminal.",
};

export const themeItems = (): Exhibit[] =>
  FLAVOURS.map((theme) => ({
    group: "Themes",
    name: theme,
    about: ABOUT[theme],
    panels: [
      {
        title: "calls and colour roles",
        isWide: true,
        View: () => (
          <ThemeProvider theme={theme}>
            <Swatch />
          </ThemeProvider>
        ),
      },
    ],
    snippet: moduleOf(
      ["ReadToolAnimation", "ThemeProvider"],
      element(
        "ThemeProvider",
        { theme },
        element("ReadToolAnimation", { status: "running", filePath: "a.ts" }),
      ),
    ),
    needsTerminal: true,
  }));
