// Stands in for the tutorial's model. It has the file that the user names compressed, and then says so.
const usage = { inputTokens: { total: 12 }, outputTokens: { total: 3 } };

function reply(prompt) {
  const path = prompt.findLast(({ role }) => role === "user").content[0].text;
  if (prompt.at(-1).role === "user") {
    return [
      { type: "tool-call", toolCallId: "call", toolName: "gzip", input: JSON.stringify({ path }) },
      { type: "finish", finishReason: { unified: "tool-calls" }, usage },
    ];
  }
  return [
    { type: "text-start", id: "t" },
    { type: "text-delta", id: "t", delta: `I wrote ${path}.gz.` },
    { type: "text-end", id: "t" },
    { type: "finish", finishReason: { unified: "stop" }, usage },
  ];
}

globalThis.AI_SDK_DEFAULT_PROVIDER = {
  specificationVersion: "v3",
  languageModel: (modelId) => ({
    specificationVersion: "v3",
    provider: "scripted",
    modelId,
    supportedUrls: {},
    doStream: async ({ prompt }) => ({ stream: ReadableStream.from(reply(prompt)) }),
  }),
};
