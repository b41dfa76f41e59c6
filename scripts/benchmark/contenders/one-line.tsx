import { render } from "@opentui/solid";

await render(() => <text>ctrl+c quit</text>);
