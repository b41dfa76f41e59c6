import { defineToolAnimation, Markdown } from "../kit";
import { asNumber, asText, formatBytes, Links } from "./support";

export type WebFetchShape = { input: { url: string; prompt?: string }; metadata: { status?: number; bytes?: number } };

export const WebFetchTool = defineToolAnimation<WebFetchShape>({
  name: "webfetch",
  label: "fetch",
  color: "sapphire",
  icons: { nerd: ["\uf019", "\uf0ed"], unicode: ["↓", "⇣"], ascii: ["v", "V"] },
  motion: "scan",
  open: false,
  subject({ url, prompt }) {
    // Parsed, so that an address such as https://bank.example@evil.example shows the host it really goes to.
    const address = URL.parse(asText(url));
    return address?.host ? `${address.host}${address.pathname.replace(/^\/$/, "")}${address.search}` : url || prompt;
  },
  summary({ metadata, output }) {
    const bytes = asNumber(metadata.bytes) ?? Buffer.byteLength(output);
    return [asNumber(metadata.status), bytes > 0 && formatBytes(bytes)].filter(Boolean).join(", ");
  },
  body: (props) => (
    <>
      <Links links={props.input.url ? [{ title: "", url: asText(props.input.url) }] : []} />
      <Markdown text={props.output} />
    </>
  ),
});
