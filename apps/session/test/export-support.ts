function visit(
  file: string,
  selector: string,
  handlers: HTMLRewriterTypes.HTMLRewriterElementContentHandlers,
): void {
  new HTMLRewriter().on(selector, handlers).transform(file);
}

/** The text in a page's head and turns or a picture's texts, or else in the elements that `selector` names. */
export function textOf(file: string, selector = "header, .turn, text"): string {
  let all = "";
  visit(file, selector, {
    text({ text }) {
      all += text;
    },
  });
  return all;
}

export function elementsIn(file: string): string[] {
  const names: string[] = [];
  visit(file, "*", { element: ({ tagName }) => void names.push(tagName) });
  return names;
}

export function attributesOf(file: string, tag: string, name: string): string[] {
  const values: string[] = [];
  visit(file, `${tag}[${name}]`, {
    element: (element) => void values.push(element.getAttribute(name) ?? ""),
  });
  return values;
}

/** How far a class's animation has slid its element at a time, in pixels. */
function slide(svg: string, name: string | null, time: number): number {
  const [, duration, steps = ""] =
    new RegExp(`animation:${name} (\\d+)ms.*?@keyframes ${name}\\{(.*)`).exec(svg) ?? [];
  const reached = Array.from(steps.matchAll(/([\d.%,]+)\{transform:translate\((-?\d+)px/g))
    .flatMap(([, times = "", x]) =>
      times.split(",").map((at) => ({ at: Number.parseFloat(at), x: Number(x) })),
    )
    .filter(({ at }) => at <= (100 * time) / Number(duration));
  return reached.toSorted((a, b) => a.at - b.at).at(-1)?.x ?? 0;
}

/** The text that an animated picture has in view at a time, read from its markup and its style sheet alone. */
export function shownAt(svg: string, time: number): string {
  const [definitions = "", body = ""] = svg.split("</defs>");
  const parts = new Map(
    Array.from(definitions.matchAll(/<g id="(\w+)">(.*?)<\/g>/g), ([, id, part]) => [id, part]),
  );
  const expand = (markup: string): string =>
    markup.replace(/<use href="#(\w+)"(?: x="(\d+)")?\/>/g, (_use, id, x = 0) => {
      return `<g transform="translate(${x})">${expand(parts.get(id) ?? "")}</g>`;
    });
  const offsets = [0];
  let shown = "";
  visit(expand(body), "g", {
    element(group) {
      const x = Number(
        /^translate\((\d+)\)$/.exec(group.getAttribute("transform") ?? "")?.[1] ?? 0,
      );
      offsets.push((offsets.at(-1) ?? 0) + x + slide(svg, group.getAttribute("class"), time));
      group.onEndTag(() => void offsets.pop());
    },
    text({ text }) {
      if (offsets.at(-1) === 0) shown += text;
    },
  });
  return shown;
}
