import type { Fields } from "#model";
import { asFields, asList, asString, asText } from "#text";

type Choice = { value: unknown; label: string; description?: string };

/** One property of a form's schema. */
export type Field = { name: string; property: Fields; choices: Choice[]; isRequired: boolean };

/** The keywords that limit a typed value, or how many are picked. */
const LIMITS = "minimum maximum minLength maxLength pattern format minItems maxItems".split(" ");

/** What people type for yes and no, as they do at an approval. */
const TRUTHS = new Map(Object.entries({ y: true, yes: true, n: false, no: false }));

function choicesOf(property: Fields): Choice[] {
  if (property.type === "boolean")
    return [true, false].map((value) => ({ value, label: value ? "Yes" : "No" }));
  const source = property.type === "array" ? asFields(property.items) : property;
  const names = asList(source.enumNames);
  const titled = asList(source.oneOf ?? source.anyOf).map(asFields);
  return [
    ...asList(source.enum).map((value, index) => ({ value, label: asText(names[index] ?? value) })),
    ...titled.map(({ const: value, title, description }) => ({
      value,
      label: asText(title ?? value),
      description: asString(description),
    })),
  ];
}

export const fieldsOf = (schema: Fields): Field[] =>
  Object.entries(asFields(schema.properties)).map(([name, given]) => ({
    name,
    property: asFields(given),
    choices: choicesOf(asFields(given)),
    isRequired: asList(schema.required).includes(name),
  }));

/** The numbers that a field takes, as a sentence. It is empty where the field sets no bounds. */
export function rangeOf({ property: { minimum, maximum }, choices }: Field): string {
  if (choices.length > 0) return "";
  const hasLeast = typeof minimum === "number";
  const hasMost = typeof maximum === "number";
  if (hasLeast && hasMost) return `From ${minimum} to ${maximum}.`;
  if (hasLeast) return `At least ${minimum}.`;
  return hasMost ? `At most ${maximum}.` : "";
}

function choiceFor(choices: readonly Choice[], answer: string): Choice | undefined {
  const loosely = answer.trim().toLowerCase();
  return (
    choices.find(({ label }) => label === answer) ??
    choices.find(({ label }) => label.toLowerCase() === loosely) ??
    choices.find(({ value }) => typeof value === "boolean" && value === TRUTHS.get(loosely))
  );
}

async function checked(
  property: Fields,
  value: unknown,
): Promise<{ value: unknown } | { problem: string }> {
  const { fromJSONSchema } = await import("zod");
  const limits = Object.entries(property).filter(
    ([keyword, limit]) => LIMITS.includes(keyword) && limit !== null,
  );
  try {
    const schema = { type: property.type ?? "string", items: {}, ...Object.fromEntries(limits) };
    const { error } = fromJSONSchema(schema as never).safeParse(value);
    return error ? { problem: `${error.issues[0]?.message}.` } : { value };
  } catch (error) {
    return { problem: `The form's own rule for it cannot be read: ${asText(error)}.` };
  }
}

/** The value that answers stand for, or what is wrong with them. */
export async function readAnswer(
  { property, choices }: Field,
  answers: readonly string[],
): Promise<{ value: unknown } | { problem: string }> {
  const [text = ""] = answers;
  if (choices.length > 0) {
    const picked = answers.map((answer) => choiceFor(choices, answer));
    if (picked.includes(undefined)) return { problem: "Pick from the options." };
    const values = picked.map((choice) => choice?.value);
    return property.type === "array" ? checked(property, values) : { value: values[0] };
  }
  if (property.type === "array") return checked(property, answers);
  if (property.type !== "number" && property.type !== "integer") return checked(property, text);
  const number = text.trim() === "" ? Number.NaN : Number(text);
  if (!Number.isFinite(number)) return { problem: "It must be a number." };
  if (property.type === "integer" && !Number.isInteger(number))
    return { problem: "It must be a whole number." };
  return checked(property, number);
}
