// A whole small agent on Ink: it runs each message as a command, once you approve. Run with: node examples/ink.js
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Box, render, Text, useInput } from "ink";
import { createElement, useEffect, useState } from "react";
import { createConversation } from "toolglow/agent";
import { Transcript } from "toolglow/ink";
import { createView } from "toolglow/render";

/**
 * For a model, put `aiSdkAgent(…)` or `claudeAgent(…)` in its place.
 * @param {string} command
 * @param {import("toolglow/model").TurnContext} context
 * @returns {AsyncGenerator<import("toolglow/model").SessionEvent | string>}
 */
async function* agent(command, { ask, signal }) {
  const { id, approved } = await ask({ tool: "bash", input: { command } });
  if (!approved) return;
  yield { type: "tool", id, status: "running" };
  const child = spawn(`(${command}) 2>&1`, { shell: true, stdio: ["ignore", "pipe", "ignore"] });
  signal.addEventListener("abort", () => child.kill());
  const closed = once(child, "close");
  for await (const text of child.stdout.setEncoding("utf8")) yield { type: "output", id, text };
  const [exit] = await closed;
  yield { type: "tool", id, status: "completed", metadata: { exit } };
  yield exit === 0 ? "That **worked**." : "That **failed**.";
}

const view = createView();
const conversation = createConversation(agent);
conversation.subscribe((event) => view.dispatch(event));

const waitingCall = () => [...conversation.state.open].find((call) => call.permission);

function Prompt() {
  const [draft, setDraft] = useState("");
  const [waiting, setWaiting] = useState(waitingCall);
  useEffect(() => conversation.subscribe(() => setWaiting(waitingCall())), []);

  useInput((input, key) => {
    if (key.escape) conversation.cancel();
    else if (waiting) {
      if (input === "y") conversation.answer(waiting.id, "once");
      if (input === "n") conversation.answer(waiting.id, "reject");
    } else if (key.return) {
      if (draft.trim()) conversation.send(draft);
      setDraft("");
    } else if (key.backspace || key.delete) setDraft((text) => text.slice(0, -1));
    else if (!key.ctrl) setDraft((text) => text + input);
  });

  const borderColor = waiting ? "yellow" : "gray";
  const text = waiting ? "Run it? (y/n)" : `❯ ${draft}▏`;
  return createElement(
    Box,
    { borderStyle: "round", borderColor, marginTop: 1, paddingX: 1 },
    createElement(Text, null, text),
  );
}

const screen = createElement(
  Box,
  { flexDirection: "column" },
  createElement(Transcript, { view }),
  createElement(Prompt),
);
await render(screen).waitUntilExit();
await conversation.close();
