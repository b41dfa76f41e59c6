import { SEQUENCE } from "#text";
import { isSecretField, replaceNamed } from "./named";
import { SHAPES, SIGN } from "./shapes";

export const MASK = "[redacted]";
const NAMED = "value of a secret's name";

const PLACES = /^(?:(?:proxy-)?authorization|auth|x-api-key)$/i;

type OnSecret = (kind: string, secret: string) => void;

/** A key may follow a line break that is written as `\n`. */
const START = String.raw`(?:(?<!\w)|(?<=\\[nrt]))`;

const KINDS = Object.keys(SHAPES);

/** Each shape is the group `k` and its number, and a part of it that is the secret is the group after that one. */
const ANY_SHAPE = new RegExp(
  `${START}(?:${Object.values(SHAPES)
    .map(({ source }, index) => `(?<k${index}>${source})`)
    .join("|")})`,
  "g",
);

const PRIVATE_KEY =
  /(?<=-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----)[\s\S]{0,16384}?(?=-----END|$)/g;
/** A line of a key, after whatever a diff or a numbered listing puts before it. */
const KEY_LINE =
  /(?<![A-Za-z\d/\\])[A-Za-z\d/][A-Za-z\d+/=]{15,}|(?<=\\n)[A-Za-z\d+/=]{4,}|[A-Za-z\d+/]{2,}=+/g;

function maskPrivateKeys(text: string, onSecret: OnSecret): string {
  if (!text.includes("PRIVATE KEY")) return text;
  return text.replace(PRIVATE_KEY, (body) => {
    const first = /[A-Za-z\d][A-Za-z\d+/]{30,}/.exec(body)?.[0];
    if (first === undefined) return body;
    onSecret("private key", first.slice(-30));
    return body.replace(KEY_LINE, MASK);
  });
}

function maskShapes(text: string, onSecret: OnSecret): string {
  if (!SIGN.test(text)) return text;
  return text.replace(ANY_SHAPE, (found, ...rest) => {
    const groups: Record<string, string | undefined> = rest.at(-1);
    const secret: string = rest.slice(0, -3).findLast(Boolean);
    onSecret(KINDS.find((_kind, index) => groups[`k${index}`]) ?? "secret", secret);
    return found.slice(0, found.length - secret.length) + MASK;
  });
}

/**
 * The text with each secret masked. `key` is the name of the field that it is the value of. A text that has a secret
 * loses its colours, as a code could stand within a key.
 */
export function maskSecrets(given: string, key: string, onSecret: OnSecret): string {
  const text = given.includes("\x1b") ? given.replace(SEQUENCE, "") : given;
  const named = (secret: string): string => {
    onSecret(NAMED, secret);
    return MASK;
  };
  const masked = replaceNamed(maskShapes(maskPrivateKeys(text, onSecret), onSecret), named);
  if (masked !== text) return masked;
  if (isSecretField(key, text)) return named(text);
  // In data, the place that gives a secret away is the name of its field.
  const lead = PLACES.test(key) ? `"${key}": "` : undefined;
  const placed = lead && maskShapes(lead + text, onSecret).slice(lead.length);
  return placed && placed !== text ? placed : given;
}
