import type { Ask, Fields } from "#model";
import { asFields, asList, asString, asText } from "#text";
import { fillForm } from "../form";

/** An answer, as a `ResumeEntry` has it. */
type Response = { status: "resolved"; payload: unknown } | { status: "cancelled" };

const CANCELLED: Response = { status: "cancelled" };

export const cancellationOf = ({ id }: Fields): Fields => ({ interruptId: id, ...CANCELLED });

export const hasExpired = ({ expiresAt }: Fields): boolean =>
  Date.parse(asText(expiresAt)) <= Date.now();

/** Whether a yes or a no about a call is all that it needs. */
function isApproval({ toolCallId, reason, responseSchema }: Fields): boolean {
  if (toolCallId === undefined) return false;
  if (responseSchema === undefined) return reason !== "input_required";
  const { type, properties, required } = asFields(responseSchema);
  const needsMore = asList(required).some((name) => name !== "approved");
  return type === "boolean" || ("approved" in asFields(properties) && !needsMore);
}

async function approve(interrupt: Fields, ask: Ask): Promise<Response> {
  const { type, properties } = asFields(interrupt.responseSchema);
  const takesReason = "reason" in asFields(properties);
  const answer = await ask({
    id: asText(interrupt.toolCallId),
    title: asString(interrupt.message),
    always: true,
    endsTurnForReason: !takesReason,
  });
  const { approved } = answer;
  if (type === "boolean") return { status: "resolved", payload: approved };
  // A reason that is not read is the next message.
  const reason = takesReason ? answer.reason : undefined;
  return { status: "resolved", payload: reason ? { approved, reason } : { approved } };
}

async function inquire(interrupt: Fields, ask: Ask): Promise<Response> {
  const { message, reason, toolCallId, responseSchema } = interrupt;
  const schema = asFields(
    responseSchema ?? { type: reason === "confirmation" ? "boolean" : "string" },
  );
  const isForm = schema.type === "object" || "properties" in schema;
  const requestedSchema = isForm
    ? schema
    : { properties: { answer: schema }, required: ["answer"] };
  const form = { message: message ?? reason, toolCallId, requestedSchema };
  const { action, content } = await fillForm(form, ask);
  if (action !== "accept") return CANCELLED;
  return { status: "resolved", payload: isForm ? content : asFields(content).answer };
}

/** Puts one of a run's interrupts to the user, and gives the `ResumeEntry` for it. */
export async function answerInterrupt(interrupt: Fields, ask: Ask): Promise<Fields> {
  const respond = isApproval(interrupt) ? approve : inquire;
  return { interruptId: interrupt.id, ...(await respond(interrupt, ask)) };
}
