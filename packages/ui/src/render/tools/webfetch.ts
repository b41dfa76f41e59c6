import { asNumber, asText, formatBytes } from "#model";
import { defineToolAnimation } from "../authoring";

export type WebFetchShape = {
  input: { url: string; prompt?: string };
  metadata: { status?: number; bytes?: number };
};

export const WebFetchTool = defineToolAnimation<WebFetchShape>({
  name: "webfetch",
  label: "fetch",
  color: "sapphire",
  icons: { nerd: ["\uf019", "\uf0ed"], unicode: ["↓", "⇣"], ascii: ["v", "V"] },
  motion: "ping",
  open: false,
  subject({ url, prompt }) {
    // Parsed, so that an address such as https://bank.example@evil.example shows the host it really goes to.
    const address = URL.canParse(asText(url)) ? new URL(asText(url)) : undefined;
    return address?.host
      ? `${address.host}${address.pathname.replace(/^\/$/, "")}${address.search}`
      : url || prompt;
  },
  summary({ metadata, output }) {
    const bytes = asNumber(metadata.bytes) ?? new TextEncoder().encode(output).length;
    return [asNumber(metadata.status), bytes > 0 && formatBytes(bytes)].filter(Boolean).join(", ");
  },
  blocks: ({ input, output }) => [
    { type: "links", links: input.url ? [{ url: asText(input.url) }] : [] },
    { type: "markdown", text: output },
  ],
});
