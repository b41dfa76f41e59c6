import { simulateReadableStream } from "ai";
import { MockLanguageModelV4 } from "ai/test";

const USAGE = {
  inputTokens: { total: 120, noCache: 120, cacheRead: 0, cacheWrite: 0 },
  outputTokens: { total: 30, text: 30, reasoning: 0 },
};

/**
 * A model that obeys its user. `use TOOL {…}` calls a tool, and `fail` throws. After a result it quotes that, and
 * otherwise it says how many messages it has had from the user.
 */
export function obedientModel() {
  return new MockLanguageModelV4({
    async doStream({ prompt }) {
      const { role, content } = prompt.at(-1);
      const said = role === "user" ? content[0].text : "";
      if (said === "fail") throw new Error("The key was refused", { cause: new Error("401") });
      const [, toolName, input] = /^use (\w+) (.*)/s.exec(said) ?? [];
      const count = prompt.filter((message) => message.role === "user").length;
      const delta =
        role === "user"
          ? `Message ${count}: ${said}`
          : `Result: ${JSON.stringify(content.at(-1).output)}`;
      const chunks = toolName
        ? [{ type: "tool-call", toolCallId: `call-${prompt.length}`, toolName, input }]
        : [
            { type: "text-start", id: "t" },
            { type: "text-delta", id: "t", delta },
            { type: "text-end", id: "t" },
          ];
      const finish = {
        type: "finish",
        finishReason: { unified: toolName ? "tool-calls" : "stop" },
        usage: USAGE,
      };
      return { stream: simulateReadableStream({ chunks: [...chunks, finish] }) };
    },
  });
}
