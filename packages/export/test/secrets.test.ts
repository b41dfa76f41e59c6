import { expect, test } from "bun:test";
import { exportSession } from "../src";

const run = (length) => "aB3dE6gH9".repeat(30).slice(0, length);
const hex = (length) => "0f1e2d3c".repeat(9).slice(0, length);
const NAMED = "value of a secret's name";

const write = (fields, options = {}) => {
  const call = { type: "tool", id: "a", tool: "look", status: "completed", ...fields };
  return exportSession({ batches: [[call]] }, { kind: "markdown", ...options });
};

test.each([
  ["Vault token", "", `hvs.${run(90)}`, ""],
  ["Terraform Cloud token", "", `${run(14)}.atlasv1.${run(67)}`, ""],
  ["age key", "", `AGE-SECRET-KEY-1${"QP7Z".repeat(14)}R9`, ""],
  ["Telegram bot token", "https://api.telegram.org/bot1234567890:", `AA${run(33)}`, "/getMe"],
  ["Discord webhook", "https://discord.com/api/webhooks/123456789012345678/", run(68), ""],
  ["Databricks token", "", `dapi${hex(32)}`, ""],
  ["Supabase key", "", `sbp_${hex(40)}`, ""],
  ["Supabase key", "", `sb_secret_${run(31)}`, ""],
  ["Sentry token", "", `sntrys_eyJ${run(80)}_${run(43)}`, ""],
  ["Sentry token", "", `sntryu_${hex(64)}`, ""],
  ["Notion token", "", `ntn_${run(46)}`, ""],
  ["Notion token", "", `secret_${run(43)}`, ""],
  ["Atlassian token", "", `ATATT3${run(177)}=${hex(8)}`, ""],
  ["Tailscale key", "", `tskey-auth-${run(12)}-${run(32)}`, ""],
  ["RubyGems key", "", `rubygems_${hex(48)}`, ""],
  ["AWS session token", "export AWS_SESSION_TOKEN=", `${run(90)}//+${run(90)}==`, ""],
  ["signature of an address", "https://a.example/b?sv=2024&sig=", `${run(43)}%3D`, "&sp=r"],
  ["Docker login", '"hub.example": { "auth": "', btoa("kim:tulip-42"), '" }'],
  ["npm login", "//registry.example/:_authToken=", `${hex(8)}-${hex(4)}-${hex(12)}`, ""],
  ["API key header", "curl -H 'x-api-key: ", run(24), "'"],
  ["authorization header", 'curl -H "Authorization: token ', hex(40), '"'],
  ["authorization header", "Authorization: Basic ", btoa("kim:tulip"), ""],
  ["password for curl", "curl -s -X POST \\\n  -u kim:", "tulip", " https://a.example"],
  ["password for curl", 'curl --user "kim:', "t0p!", '" https://a.example'],
  [NAMED, "DB_PASSWORD=", "tulip", "\nDB_HOST=db"],
  [NAMED, 'export DB_PASSWORD="', "Tulip in June", '"'],
  [NAMED, '{"client_secret": "', run(20), '"}'],
  [NAMED, '"{\\"client_secret\\":\\"', run(20), '\\"}"'],
  [NAMED, "id=7&client_secret=", `x.Q~${run(20)}`, "&scope=all"],
  [NAMED, "db:\n  password: ", "marigold", "\n  port: 5432"],
  [NAMED, "const apiKey = '", run(20), "';"],
  [NAMED, "password = ", "tulip42", ""],
  [NAMED, "login --password=", "tul1p", " --yes"],
])("finds and masks: %s, after %j", async (kind, before, secret, after) => {
  const output = `$ cat\n${before}${secret}${after}`;
  expect((await write({ output })).secrets.map((found) => found.kind)).toEqual([kind]);
  expect((await write({ output }, { redact: true })).text).toContain(
    `${before}[redacted]${after}\n`,
  );
});

test.each([
  `commit ${hex(40)}\nsha256:${hex(64)}\nid: ${hex(8)}-${hex(4)}-${hex(4)}-${hex(4)}-${hex(12)}`,
  `"integrity": "sha512-${run(86)}=="`,
  "DB_PASSWORD=$DB_PASSWORD\nAPI_KEY=\nSECRET=<yours>\nTOKEN=$(cat file)\nPASSWORD=********",
  `password: \${{ secrets.DB }}\nclient_secret: "{{ vault_value }}"\nPWD=/srv/app`,
  "password: string;\nsecret: boolean\npassword: str\ntoken: Uint8Array\npassword: z.string().min(8)",
  'const password = form.get("password");\nconnect(password=password, token=token)\nuser.password = hashed',
  'DB_PASSWORD = os.environ["DB_PASSWORD"]\nAPI_KEY=process.env.API_KEY\nif (password === "x") {}',
  '{ "password": "Enter your password", "secret": "SECRET_NAME", "token": "identifier" }',
  `max_tokens=4096\nnextPageToken: "${run(30)}"\nPASSWORD_FILE=/run/secrets/db`,
  'curl -u "$USER:$PASS" -H "Authorization: token $TOKEN" -H "x-api-key: YOUR_API_KEY"',
  'docker run -u 1000:1000 app\n{ "auth": "authenticated" }',
])("leaves alone %j", async (output) => {
  expect((await write({ output })).secrets).toEqual([]);
});

test("masks a result by its shapes and by the names of its fields, at any depth", async () => {
  const result = {
    rows: [{ id: `ghp_${run(36)}`, password: "tulip", user: "kim" }],
    env: [{ name: "DB_PASSWORD", value: "marigold" }],
    headers: { Authorization: `token ${hex(40)}` },
    [`npm_${run(36)}`]: "first",
    [`hf_${run(34)}`]: "second",
  };
  for (const kind of ["markdown", "html", "svg"]) {
    const { text, secrets } = await write({ result }, { kind, redact: true });
    expect(text).not.toMatch(/ghp_|npm_|hf_|tulip|marigold|0f1e2d/);
    for (const kept of ["kim", "first", "second"]) expect(text).toContain(kept);
    expect(secrets).toHaveLength(6);
  }
});

test("a secret that was named once is masked where it stands alone too", async () => {
  const fields = { input: { line: "mysql -ptulip4200" }, output: "DB_PASSWORD=tulip4200" };
  expect((await write(fields, { redact: true })).text).not.toContain("tulip");
});
