import type { Ask, Fields, Question } from "#model";
import { asFields, asList, asText } from "#model";
import { asId, asString } from "#text";
import type { Field } from "./form-field";
import { fieldsOf, readAnswer } from "./form-field";

const CONFIRMATION = ["Accept", "Decline"];
const SKIP = "Leave it empty";

type AskField = (question: Question) => Promise<string[]>;

/** A form with no fields is a plain question of yes or no. */
async function confirm(message: string, ask: AskField): Promise<Fields> {
  const [answer] = await ask({ question: message || "Go on?", options: CONFIRMATION });
  if (answer === undefined) return { action: "cancel" };
  return answer === CONFIRMATION[0] ? { action: "accept", content: {} } : { action: "decline" };
}

/** Asks until the answer fits. Gives what it adds to the form's content, or undefined where the user gave none. */
async function fill(
  message: string,
  field: Field,
  other: Field | undefined,
  ask: AskField,
): Promise<Fields | undefined> {
  const { name, property, choices, isRequired } = field;
  const label = asString(property.description) || asString(property.title);
  const lines = new Set([message, label || (message ? "" : name)]);
  const canSkip = !isRequired && choices.length === 0;
  let problem = "";
  for (;;) {
    const answers = await ask({
      question: [...lines, problem].filter(Boolean).join("\n"),
      options: canSkip ? [SKIP] : choices,
      multiple: property.type === "array",
    });
    if (answers.length === 0) return undefined;
    if (canSkip && answers[0] === SKIP) return {};
    const read = await readAnswer(field, answers);
    if ("value" in read) return { [name]: read.value };
    const inOwnWords = other && (await readAnswer(other, [answers.join(", ")]));
    if (other && inOwnWords && "value" in inOwnWords) return { [other.name]: inOwnWords.value };
    problem = `"${answers.join(", ")}" does not fit. ${read.problem}`;
  }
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
