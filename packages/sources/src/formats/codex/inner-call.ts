import type { Fields } from "#model";
import { asFields, asInput, asText } from "#text";
import type { NamedCall } from "../shared";
import { changeKind, describeCodexCall, describeWebCall } from "./tools";

/** What a script's call was, from the event (in `legacy` history) or the item (in `paginated`) that records its end. */
export function describeInnerCall(record: Fields): NamedCall | undefined {
  switch (record.type) {
    case "exec_command_end":
    case "CommandExecution":
      return describeCodexCall("exec_command", { command: record.command });
    case "patch_apply_end":
    case "FileChange": {
      const changes = Object.entries(asFields(record.changes));
      const files = changes.map(([path, change]) => ({ path, kind: changeKind(asFields(change)) }));
      return { tool: "patch", name: "apply_patch", input: { files } };
    }
    case "mcp_tool_call_end":
    case "McpToolCall": {
      const { server, tool, arguments: given } = asFields(record.invocation ?? record);
      return {
        tool: "mcp",
        name: asText(tool) || "mcp",
        input: asInput(given),
        metadata: { server, tool },
      };
    }
    case "web_search_end":
    case "WebSearch":
      return describeWebCall("web_search", record);
    case "Extension":
      return record.kind === "web.search" ? describeWebCall("web_search", record) : undefined;
    case "ImageView":
      return describeCodexCall("view_image", { path: record.path });
    default:
      return undefined;
  }
}
