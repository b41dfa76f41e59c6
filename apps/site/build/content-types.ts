import type { Outcome, SessionEvent } from "../../../packages/model/src/index";
import type { CallInput, CustomTheme } from "../../../packages/ui/src/render";

export type FlavourName = NonNullable<CustomTheme["base"]>;

/** One sample of the command's gallery, in each outcome that its tool can have. */
export type ToolExhibit = {
  name: string;
  about: string;
  calls: Partial<Record<Outcome, CallInput>>;
};

/** What the build gathers from the kit for the site's own pages. */
export type SiteContent = {
  firstProgram: string;
  demo: readonly SessionEvent[];
  tools: readonly ToolExhibit[];
  ownSpinners: readonly string[];
  otherSpinners: readonly string[];
  flavours: readonly FlavourName[];
  motions: readonly string[];
  landings: readonly string[];
};
