import { SEQUENCE } from "#model/internal";

/** Each kind's shape. Where a pattern has a group, that is the secret, and the rest only says so. */
const SHAPES: Readonly<Record<string, RegExp>> = {
  "Anthropic key": /sk-ant-[\w-]{20,}/,
  "OpenAI key": /sk-(?:proj|svcacct|admin|or-v1)-[\w-]{20,}|sk-[A-Za-z\d]{32,}/,
  "GitHub token": /gh[pousr]_[A-Za-z\d]{30,}|github_pat_\w{30,}/,
  "GitLab token": /gl(?:pat|dt|rt|ptt)-[\w.-]{20,}/,
  "AWS key id": /A[KS]IA[A-Z\d]{16}\b/,
  "AWS secret key":
    /(?:(?:aws_)?secret_access_key|(?:AWS_)?SECRET_ACCESS_KEY|[sS]ecretAccessKey)["'\\]*\s{0,9}[=:]\s{0,9}["'\\]*([\w/+]{40})/,
  "Google key": /AIza[\w-]{35}|ya29\.[\w-]{30,}|GOCSPX-[\w-]{20,}/,
  "Azure key": /AccountKey=([\w/+]{60,}={0,2})/,
  "Slack token":
    /xox[abeoprs]-[\w-]{10,}|xapp-\d-[\w-]{10,}|hooks\.slack\.com\/services\/([\w/]{20,})/,
  "Stripe key": /[sr]k_(?:live|test)_[A-Za-z\d]{16,}|whsec_[A-Za-z\d]{24,}/,
  "npm token": /npm_[A-Za-z\d]{36}/,
  "PyPI token": /pypi-AgE[\w-]{50,}/,
  "Hugging Face token": /hf_[A-Za-z\d]{30,}/,
  "API key":
    /(?:gsk_|xai-|pplx-|dop_v1_|shpat_|lin_api_|dckr_pat_)[A-Za-z\d_-]{27,}|SG\.[\w-]{20,}\.[\w-]{40,}/,
  "JSON Web Token": /eyJ[\w-]{8,2000}\.eyJ[\w-]{8,}\.[\w-]{8,}/,
  "bearer token": /(?:Bearer|Authorization: Basic) ((?=[\w.~+/-]{0,60}\d)[\w.~+/-]{20,}=*)/,
  "password in an address":
    /(?:https?|postgres(?:ql)?|mysql|mariadb|mongodb(?:\+srv)?|rediss?|amqps?|ftp|smtps?):\/\/[^\s:/@]{0,99}:([^\s/@$<{*][^\s/@]{2,199})(?=@)/,
};

const KINDS = Object.entries(SHAPES).map(
  ([kind, { source }]) => [kind, new RegExp(`^(?:${source})`)] as const,
);

/** A key may follow a line break that is written as `\n`. */
const ANY_SHAPE = new RegExp(
  String.raw`(?:\b|(?<=\\[nrt]))(?:${Object.values(SHAPES)
    .map(({ source }) => source)
    .join("|")})`,
  "g",
);

/** What every shape holds a part of. Looking for these is far quicker, and most texts have none. */
const SIGN =
  /sk-|k_|_pat|gh[pousr]_|gl[a-z]{2,3}-|[KS]IA|_access_key|_ACCESS_KEY|AccessKey|AIza|ya29|GOCSPX|AccountKey|xox|xapp|slack|whsec|npm_|pypi-|hf_|xai-|pplx|_v1_|shpat|lin_api|SG\.|eyJ|Bearer|Basic|:\/\/|PRIVATE KEY/;

const PRIVATE_KEY =
  /(?<=-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----)[\s\S]{0,16384}?(?=-----END|$)/g;
/** A line of a key, after whatever a diff or a numbered listing puts before it. */
const KEY_LINE =
  /(?<![A-Za-z\d/\\])[A-Za-z\d/][A-Za-z\d+/=]{15,}|(?<=\\n)[A-Za-z\d+/=]{4,}|[A-Za-z\d+/]{2,}=+/g;

const MASK = "[redacted]";

/** The text with each secret masked. A text that has one loses its colours, as a code could stand within a key. */
export function maskSecrets(
  given: string,
  onSecret: (kind: string, secret: string) => void,
): string {
  const text = given.includes("\x1b") ? given.replace(SEQUENCE, "") : given;
  if (!SIGN.test(text)) return given;
  const withoutKeys = !text.includes("PRIVATE KEY")
    ? text
    : text.replace(PRIVATE_KEY, (body) => {
        const first = /[A-Za-z\d][A-Za-z\d+/]{30,}/.exec(body)?.[0];
        if (first === undefined) return body;
        onSecret("private key", first.slice(-30));
        return body.replace(KEY_LINE, MASK);
      });
  const masked = withoutKeys.replace(ANY_SHAPE, (found, ...rest) => {
    const secret: string = rest.slice(0, -2).find(Boolean) ?? found;
    onSecret(KINDS.find(([, shape]) => shape.test(`${found}@`))?.[0] ?? "secret", secret);
    return found.slice(0, found.length - secret.length) + MASK;
  });
  return masked === text ? given : masked;
}
