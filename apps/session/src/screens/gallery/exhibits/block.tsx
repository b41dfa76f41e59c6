import type { JSX } from "@opentui/solid";
import { type ComponentProps, createComponent } from "solid-js";
import * as kit from "#ui";
import type { Exhibit } from "../exhibit";
import { element, moduleOf, type Verbatim } from "../snippet";

const BLOCKS = { ...kit };

type Kit = typeof BLOCKS;
type BlockName = {
  [Name in keyof Kit]: Kit[Name] extends (props: never) => JSX.Element ? Name : never;
}[keyof Kit];

type Block<Props> = {
  about: string;
  /** The props of each panel, by its title. The snippet has the first. */
  uses: Record<string, Props>;
  inside?: "text" | "ToolCard";
  /** Props that the snippet writes as code. */
  sources?: Record<string, Verbatim | undefined>;
};

/** One description gives both the preview and the snippet, so that the two cannot drift apart. */
export function block<Name extends BlockName>(
  name: Name,
  given: Block<ComponentProps<Kit[Name]>>,
): Exhibit {
  const { about, inside, sources } = given;
  const uses = given.uses as Record<string, { children?: string; status?: "running" }>;
  const Component = BLOCKS[name] as (props: object) => JSX.Element;
  const panels = Object.entries(uses).map(([title, props]) => {
    const Block = (): JSX.Element => createComponent(Component, props);
    function View(): JSX.Element {
      const { theme } = kit.useTheme();
      if (inside === "text")
        return (
          <text fg={theme.text}>
            <Block />
          </text>
        );
      return inside ? (
        <kit.ToolCard status={props.status}>
          <Block />
        </kit.ToolCard>
      ) : (
        <Block />
      );
    }
    return { title, View, isWide: true };
  });

  const { children, ...props } = Object.values(uses)[0] ?? {};
  const jsx = element(name, { ...props, ...sources }, children);
  const wrapped = inside ? element(inside, { status: props.status }, jsx) : jsx;
  const snippet = moduleOf(inside === "ToolCard" ? [inside, name] : [name], wrapped);
  return {
    group: "Building blocks",
    name,
    about,
    panels,
    snippet,
  };
}
