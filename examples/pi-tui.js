// pi-tui. Run with: node examples/pi-tui.js
import { ProcessTerminal, TUI } from "@mariozechner/pi-tui";
import { createSessionState } from "toolglow/model";
import { renderSession, toAnsi } from "toolglow/render";
import { events } from "./events.js";

const session = createSessionState();
const tui = new TUI(new ProcessTerminal());

// A component is a function from a width to lines, and so is toolglow.
tui.addChild({
  render: (width) => renderSession(session, { width, now: Date.now() }).map((row) => toAnsi([row])),
  invalidate() {},
});

tui.start();
const timer = setInterval(() => tui.requestRender(), 80);
for await (const event of events()) session.apply(event);
clearInterval(timer);
tui.stop();
