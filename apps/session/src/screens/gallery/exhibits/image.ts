import { createToolRegistry, defineToolAnimation } from "#ui";
import { completed } from "#ui/testing";
import type { Exhibit } from "../exhibit";
import { callPanel } from "../sample-call";

/** Five bars, as a PNG of 192 by 64 pixels. */
const CHART =
  "iVBORw0KGgoAAAANSUhEUgAAAMAAAABACAMAAAB7sojtAAAACVBMVEUxMkSJtPqm46Hx0Te/AAAAWklEQVR42u3PwQ0AIAgEQbT/ou2A+DCCcfZNwk2EJElNm0kAAAAAAAAAAC8DRhIAAAAAAAAAQFfAzmMAAACAWsCpGwAAgN8AN8cBAAAAAAAAAAAAAAAAABQDFg/CGZmPs8XjAAAAAElFTkSuQmCC";

const SNIPPET = `import { defineToolAnimation } from "toolglow";

export default defineToolAnimation<{ input: { title: string }; result: string }>({
  name: "chart",
  open: true,
  blocks: ({ input, result }) => [
    typeof result === "string" && { type: "image", mime: "image/png", data: result, alt: input.title },
  ],
});
`;

/** The block that is a picture. It has no component of its own, so a tool draws it. */
export function imageItem(): Exhibit {
  const registry = createToolRegistry();
  const alt = "Orders by month";
  registry.register(
    defineToolAnimation({
      name: "chart",
      open: true,
      blocks: () => [{ type: "image", mime: "image/png", data: CHART, alt }],
    }),
  );
  const call = { tool: "chart", state: completed({ title: alt }), registry };
  return {
    group: "Building blocks",
    name: "image",
    about: "A picture where the terminal can show one, and elsewhere its name, type and size.",
    panels: [callPanel("in a call", call, true)],
    snippet: SNIPPET,
  };
}
