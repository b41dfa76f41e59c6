import { classRules, Names } from "../markup";
import type { Strip, Surround } from "../picture";
import { shapesOf } from "./shapes";
import { onLine, windowSvg } from "./window";

/** The first strip is the title. */
export function stillSvg(strips: readonly Strip[], surround: Surround): string {
  const classes = new Names("c");
  const lines = strips.map((strip, line) =>
    onLine(line, shapesOf(strip, classes, line === 0 ? surround.panel : undefined).join("")),
  );
  return windowSvg(surround, strips.length, classRules(classes), lines.join(""));
}
