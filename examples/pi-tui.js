// pi-tui. Run with: node examples/pi-tui.js
import { ProcessTerminal, TuiMainScreen } from "@earendil-works/pi-tui";
import { TranscriptComponent } from "toolglow/pi-tui";
import { createView } from "toolglow/render";
import { events } from "./events.js";

const view = createView();
const tui = new TuiMainScreen(new ProcessTerminal());
const transcript = new TranscriptComponent(tui, view);
tui.addChild(transcript);

tui.start();
for await (const event of events()) view.dispatch(event);
transcript.dispose();
tui.stop();
