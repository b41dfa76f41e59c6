import type { Ask, Fields } from "#model";
import { asFields, asList, asNumber, asText } from "#model";
import { asId, asString } from "#text";

type Choice = { value: unknown; label: string; description?: string };

function choicesOf(property: Fields): Choice[] {
  if (property.type === "boolean")
    return [true, false].map((value) => ({ value, label: value ? "Yes" : "No" }));
  const source = property.type === "array" ? asFields(property.items) : property;
  const titled = asList(source.oneOf ?? source.anyOf).map(asFields);
  return [
    ...asList(source.enum).map((value) => ({ value, label: asText(value) })),
    ...titled.map(({ const: value, title, description }) => ({
      value,
      label: asText(title ?? value),
      description: asString(description),
    })),
  ];
}

/** Puts a form to the user, a question for each field, and gives the protocol's response. */
export async function fillForm(parameters: Fields, ask: Ask, signal: AbortSignal): Promise<Fields> {
  if (parameters.mode !== "form") return { action: "decline" };
  const schema = asFields(parameters.requestedSchema);
  const fields = Object.entries(asFields(schema.properties)).map(([name, given]) => {
    const property = asFields(given);
    return {
      name,
      property,
      choices: choicesOf(property),
      isRequired: asList(schema.required).includes(name),
    };
  });
  const content: Fields = {};
  for (let field = fields.shift(); field; field = fields.shift()) {
    const { name, property, choices } = field;
    // An optional text after a choice is where an answer in the user's own words goes.
    const other =
      choices.length > 0 && fields[0]?.choices.length === 0 && !fields[0].isRequired
        ? fields.shift()
        : undefined;
    const question =
      asText(property.description) ||
      [asText(parameters.message), asText(property.title)].filter(Boolean).join(" ");
    const answers = await ask({
      id: asId(parameters.toolCallId),
      question,
      options: choices,
      multiple: property.type === "array",
      signal,
    });
    if (answers.length === 0) return { action: "cancel" };
    const picked = choices.filter(({ label }) => answers.includes(label)).map(({ value }) => value);
    if (picked.length > 0) content[name] = property.type === "array" ? picked : picked[0];
    else
      content[other?.name ?? name] = /^(?:number|integer)$/.test(asText(property.type))
        ? asNumber(answers[0])
        : answers[0];
  }
  return { action: "accept", content };
}
