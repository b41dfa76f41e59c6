import type { Ask, Fields } from "#model";
import { asFields, asId, asList, asString, asText } from "#text";
import type { CheckedQuestion } from "./conversation/requests";
import type { Field } from "./form-field";
import { fieldsOf, rangeOf, readAnswer } from "./form-field";

const SKIP = "Leave it empty";

/** What a form with no fields is asked as. */
const CONFIRMATION: Field = {
  name: "isAccepted",
  property: {},
  choices: [
    { value: true, label: "Accept" },
    { value: false, label: "Decline" },
  ],
  isRequired: true,
};

type AskField = (question: CheckedQuestion) => Promise<string[]>;

/** What an answer adds to the form's content, or why it adds nothing. */
type Reading = { content: Fields; problem?: undefined } | { content?: undefined; problem: string };

const canSkip = ({ isRequired, choices }: Field): boolean => !isRequired && choices.length === 0;

async function read(field: Field, other: Field | undefined, answers: string[]): Promise<Reading> {
  if (canSkip(field) && answers[0] === SKIP) return { content: {} };
  const own = await readAnswer(field, answers);
  if ("value" in own) return { content: { [field.name]: own.value } };
  const words = answers.join(", ");
  const inOwnWords = other && (await readAnswer(other, [words]));
  if (inOwnWords && "value" in inOwnWords) return { content: { [other.name]: inOwnWords.value } };
  return { problem: `"${words}" does not fit. ${own.problem}` };
}

/** Asks for one field. Gives what it adds to the form's content, or undefined where the user gave no answer that fits. */
async function fill(
  message: string,
  field: Field,
  other: Field | undefined,
  ask: AskField,
): Promise<Fields | undefined> {
  const { name, property, choices } = field;
  const label = asString(property.description) || asString(property.title);
  const lines = new Set([message, label || (message ? "" : name), rangeOf(field)]);
  const answers = await ask({
    question: [...lines].filter(Boolean).join("\n"),
    options: canSkip(field) ? [SKIP] : choices,
    multiple: property.type === "array",
    onlyOptions: choices.length > 0 && !other,
    check: async (given) => (await read(field, other, given)).problem,
  });
  if (answers.length === 0) return undefined;
  return (await read(field, other, answers)).content;
}

async function confirm(message: string, ask: AskField): Promise<Fields> {
  const filled = await fill(message || "Go on?", CONFIRMATION, undefined, ask);
  if (!filled) return { action: "cancel" };
  return filled.isAccepted ? { action: "accept", content: {} } : { action: "decline" };
}

/**
 * Puts a form of MCP's or ACP's to the user, a question for each field, and gives the response. Nothing is accepted
 * without an answer, or against the form's schema.
 */
export async function fillForm(form: Fields, ask: Ask, signal?: AbortSignal): Promise<Fields> {
  if ((form.mode ?? "form") !== "form") return { action: "decline" };
  const message = asText(form.message);
  const askField: AskField = (question) => ask({ ...question, id: asId(form.toolCallId), signal });
  const schema = asFields(form.requestedSchema);
  const fields = fieldsOf(schema);
  const canBeMet = asList(schema.required).every((name) =>
    fields.some((field) => field.name === name),
  );
  if (!canBeMet) return { action: "decline" };
  if (fields.length === 0) return confirm(message, askField);

  const content: Fields = {};
  const hasSeveral = fields.length > 1;
  for (let field = fields.shift(); field; field = fields.shift()) {
    // An optional text after an optional choice is where an answer in the user's own words goes.
    const isPair = field.choices.length > 0 && !field.isRequired && isOptionalText(fields[0]);
    const other = isPair ? fields.shift() : undefined;
    const titled = hasSeveral && !isPair ? withTitle(field) : field;
    const filled = await fill(message, titled, other, askField);
    if (!filled) return { action: "cancel" };
    Object.assign(content, filled);
  }
  return { action: "accept", content };
}

const isOptionalText = (field: Field | undefined): boolean =>
  field?.property.type === "string" && field.choices.length === 0 && !field.isRequired;

/** Among several fields, one with no words of its own goes by its name. */
const withTitle = (field: Field): Field => ({
  ...field,
  property: { ...field.property, title: field.property.title ?? field.name },
});
