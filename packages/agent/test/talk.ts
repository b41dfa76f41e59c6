import { outcomeOf } from "#model";
import { eventually } from "../../../apps/session/test/support/scratch";
import { TurnLoop } from "../src/conversation/conversation";

const open = [];

export const closeAll = () =>
  Promise.allSettled(open.splice(0).map((conversation) => conversation.close()));

export const linesOf = ({ entries }) =>
  entries.map((entry) =>
    entry.kind === "call"
      ? `${outcomeOf(entry)} ${entry.tool}`
      : `${entry.role ?? entry.level}: ${entry.text}`,
  );

/** The turn loop with no screen, and the user's side of it. */
export function talkTo(agent, options = {}) {
  const events = [];
  const conversation = new TurnLoop(agent, { isAttended: true, ...options });
  const { state } = conversation;
  conversation.subscribe((event) => events.push(event));
  open.push(conversation);
  const asked = () =>
    [...conversation.state.open].find((call) => conversation.requests.awaits(call.id));
  return {
    conversation,
    state,
    events,
    lines: () => linesOf(conversation.state),
    say(...messages) {
      for (const message of messages) conversation.send(message);
      return conversation.settled();
    },
    async answer(option, message = undefined) {
      await eventually(asked);
      const { id, permission } = asked();
      conversation.requests.answer(id, option, message);
      return permission;
    },
    async reply(...answers) {
      await eventually(() => conversation.requests.questions[0]);
      const [question] = conversation.requests.questions;
      question.answer(answers);
      return question;
    },
  };
}
