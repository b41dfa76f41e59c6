import type { JSX } from "@opentui/solid";
import { createSignal } from "solid-js";
import { followChangesWith } from "../render/changes";
import { solid } from "../render/registry/solid-host";
import { AnimatedCall, DescribedBody } from "./animated-call";

declare module "../render/registry/types" {
  interface SolidTypes {
    element: JSX.Element;
  }
}

/** Gives the render core what only Solid can do, and makes its registry and its spinners reactive. */
export function connectSolid(): void {
  followChangesWith(() => createSignal(undefined, { equals: false }));
  solid.host = {
    render: (animation, props) => <AnimatedCall animation={animation} call={props} />,
    body: (animation, props) => <DescribedBody animation={animation} call={props} />,
    capture: async (...parameters) => (await import("./capture")).captureSolid(...parameters),
  };
}
