/** Each kind's shape. Where a pattern has a group, that is the secret and ends it, and the rest only says so. */
export const SHAPES: Readonly<Record<string, RegExp>> = {
  "Anthropic key": /sk-ant-[\w-]{20,}/,
  "OpenAI key": /sk-(?:proj|svcacct|admin|or-v1)-[\w-]{20,}|sk-[A-Za-z\d]{32,}/,
  "GitHub token": /gh[pousr]_[A-Za-z\d]{30,}|github_pat_\w{30,}/,
  "GitLab token": /gl(?:pat|dt|rt|ptt)-[\w.-]{20,}/,
  "AWS key id": /A[KS]IA[A-Z\d]{16}\b/,
  "AWS secret key":
    /(?:(?:aws_)?secret_access_key|(?:AWS_)?SECRET_ACCESS_KEY|[sS]ecretAccessKey)["'\\]*\s{0,9}[=:]\s{0,9}["'\\]*([\w/+]{40})/,
  "AWS session token":
    /(?:AWS_SESSION_TOKEN|aws_session_token|[sS]essionToken|X-Amz-Security-Token)["'\\]*\s{0,9}[=:]\s{0,9}["'\\]*([\w/+%]{40,}=*)/,
  "Google key": /AIza[\w-]{35}|ya29\.[\w-]{30,}|GOCSPX-[\w-]{20,}/,
  "Azure key": /AccountKey=([\w/+]{60,}={0,2})/,
  "signature of an address": /(?<=[?&;])(?:sig|X-(?:Amz|Goog)-Signature)=([\w%+/]{20,}=*)/,
  "Slack token":
    /xox[abeoprs]-[\w-]{10,}|xapp-\d-[\w-]{10,}|hooks\.slack\.com\/services\/([\w/]{20,})/,
  "Stripe key": /[sr]k_(?:live|test)_[A-Za-z\d]{16,}|whsec_[A-Za-z\d]{24,}/,
  "npm token": /npm_[A-Za-z\d]{36}/,
  "PyPI token": /pypi-AgE[\w-]{50,}/,
  "Hugging Face token": /hf_[A-Za-z\d]{30,}/,
  "Vault token": /hv[sbr]\.[\w-]{24,}/,
  "Terraform Cloud token": /[A-Za-z\d]{14}\.atlasv1\.[\w=-]{40,}/,
  "age key": /AGE-SECRET-KEY-(?:PQ-)?1[A-Z\d]{50,}/,
  "Telegram bot token": /(?:bot)?\d{8,16}:((?![a-f\d-]{34})[\w-]{34,36})(?![\w-])/,
  "Discord webhook": /discord(?:app)?\.com\/api\/(?:v\d+\/)?webhooks\/\d+\/([\w-]{30,})/,
  "Databricks token": /dapi[a-f\d]{32}(?:-\d)?/,
  "Supabase key": /sbp_(?:\w{2,5}_)?[A-Za-z\d]{40}|sb_secret_[\w-]{20,}/,
  "Sentry token": /sntry[suai]_[\w+/=-]{40,}/,
  "Notion token": /ntn_[A-Za-z\d]{40,}|secret_[A-Za-z\d]{43}\b/,
  "Atlassian token": /AT[AC]TT[\w=-]{40,}/,
  "Tailscale key": /tskey-[\w-]{20,}/,
  "RubyGems key": /rubygems_[a-f\d]{48}/,
  "API key":
    /(?:gsk_|xai-|pplx-|dop_v1_|shpat_|lin_api_|dckr_pat_)[A-Za-z\d_-]{27,}|SG\.[\w-]{20,}\.[\w-]{40,}/,
  "JSON Web Token": /eyJ[\w-]{8,2000}\.eyJ[\w-]{8,}\.[\w-]{8,}/,
  "bearer token": /Bearer ((?=[\w.~+/-]{0,60}\d)[\w.~+/-]{20,}=*)/,
  "authorization header":
    /[Aa]uthorization["'\\]*: ?["'\\]*(?:[Bb]asic|[Tt]oken|bearer) ((?![A-Z_]+\b|[a-z_-]+\b(?!=))[\w.~+/-]{8,}=*)/,
  "API key header":
    /[Xx]-(?:[Aa]pi|API)-(?:[Kk]ey|KEY)["'\\]*: ?["'\\]*((?=[\w+/-]{0,60}\d)[\w.~+/-]{8,}=*)/,
  "Docker login": /auth\\*": ?\\*"((?=[a-z]*[A-Z\d])[A-Za-z\d+/]{12,}=*)(?=\\*"|$)/,
  "npm login": /_auth(?:Token)? ?= ?"?(?![A-Z_]+\b)([\w+/-][\w.+/-]{7,}=*)/,
  "password for curl":
    /(?:-[A-Za-z]{0,4}u ?|--(?:proxy-)?user[ =])(?<=\bcurl\b(?:[^\n|;]|\\\n){0,2000})\\?["']?[^\s:"']{0,99}:([^\s"'\\$<{*[][^\s"'\\]{2,199})/,
  "password in an address":
    /(?:https?|postgres(?:ql)?|mysql|mariadb|mongodb(?:\+srv)?|rediss?|amqps?|ftp|smtps?):\/\/[^\s:/@]{0,99}:([^\s/@$<{*][^\s/@]{2,199})(?=@)/,
};

/** What every shape holds a part of. Looking for these is far quicker, and most texts have none. */
export const SIGN =
  /sk-|k_|_pat|gh[pousr]_|gl[a-z]{2,3}-|[KS]IA|_access_key|_ACCESS_KEY|AccessKey|_TOKEN|_token|Token|AIza|ya29|GOCSPX|AccountKey|sig=|Signature=|xox|xapp|slack|whsec|npm_|pypi-|hf_|hv[sbr]\.|atlasv1|AGE-|\d{8}:[\w-]{34}|discord|dapi|sbp_|secret_|sntry|ntn_|AT[AC]TT|tskey|rubygems_|xai-|pplx|_v1_|shpat|lin_api|SG\.|eyJ|Bearer|[Aa]uth|-[Kk]ey|-KEY|curl|:\/\//;
