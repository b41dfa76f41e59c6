// Plain Node, with no framework. Run with: node examples/log-update.js
import logUpdate from "log-update";
import { createSessionState } from "toolglow/model";
import { renderSession, toAnsi } from "toolglow/render";
import { events } from "./events.js";

const session = createSessionState();
const draw = () =>
  logUpdate(
    toAnsi(renderSession(session, { width: process.stdout.columns || 80, now: Date.now() })),
  );

// All of toolglow's motion changes on multiples of 80 ms.
const timer = setInterval(draw, 80);
for await (const event of events()) session.apply(event);
clearInterval(timer);
draw();
logUpdate.done();
