// Ink. Run with: node examples/ink.js
import { render, Text, useAnimation, useWindowSize } from "ink";
import { createElement } from "react";
import { createSessionState } from "toolglow/model";
import { renderSession, toAnsi } from "toolglow/render";
import { events } from "./events.js";

/** @param {{ session: import("toolglow/model").SessionState }} props */
function Session({ session }) {
  const { columns } = useWindowSize();
  // Draws again every 80 ms, the beat of all of toolglow's motion.
  useAnimation({ interval: 80 });
  return createElement(
    Text,
    null,
    toAnsi(renderSession(session, { width: columns, now: Date.now() })),
  );
}

const session = createSessionState();
const app = render(createElement(Session, { session }));
for await (const event of events()) session.apply(event);
app.unmount();
