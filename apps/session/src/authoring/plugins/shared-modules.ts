import * as core from "@opentui/core";
import * as terminal from "@opentui/solid";
import * as solid from "solid-js";
import * as store from "solid-js/store";
import * as kit from "#entries";

/** The app imports the first four by these same names, so they must be loaded before the names are taken over. */
const SHARED: Readonly<Record<string, () => object | Promise<object>>> = {
  "@opentui/core": () => core,
  "@opentui/solid": () => terminal,
  "solid-js": () => solid,
  "solid-js/store": () => store,
  toolglow: () => kit,
  "toolglow/render": () => import("#entries/render"),
  "toolglow/agent": () => import("#agent"),
  "toolglow/model": () => import("#model"),
  "toolglow/sources": () => import("#sources"),
  "toolglow/testing": () => import("#ui/testing"),
};

// From here on these names mean the app's copies to every file, whatever node_modules lies beside it.
Bun.plugin({
  name: "toolglow-shared-modules",
  setup(build) {
    for (const [name, load] of Object.entries(SHARED)) {
      build.module(name, async () => ({ exports: { ...(await load()) }, loader: "object" }));
    }
  },
});
