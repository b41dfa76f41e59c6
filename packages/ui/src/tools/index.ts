import type { ToolRenderer } from "../kit";
import { AskTool } from "./ask";
import { BackgroundTool } from "./background";
import { BashTool } from "./bash";
import { BatchTool } from "./batch";
import { EditTool } from "./edit";
import { GenericTool } from "./generic";
import { GlobTool } from "./glob";
import { GrepTool } from "./grep";
import { ListTool } from "./list";
import { McpTool } from "./mcp";
import { MemoryTool } from "./memory";
import { PatchTool } from "./patch";
import { PlanTool } from "./plan";
import { ReadTool } from "./read";
import { ScriptTool } from "./script";
import { SkillTool } from "./skill";
import { TaskTool } from "./task";
import { TodoWriteTool } from "./todowrite";
import { WebFetchTool } from "./webfetch";
import { WebSearchTool } from "./websearch";
import { WriteTool } from "./write";

/** The registry is built from this list, with no import that only has an effect, so a bundler cannot drop a tool. */
export const BUILT_IN_TOOLS = [
  BashTool,
  ReadTool,
  WriteTool,
  EditTool,
  PatchTool,
  GlobTool,
  GrepTool,
  ListTool,
  WebFetchTool,
  WebSearchTool,
  TaskTool,
  BackgroundTool,
  BatchTool,
  ScriptTool,
  TodoWriteTool,
  AskTool,
  PlanTool,
  MemoryTool,
  SkillTool,
  McpTool,
  GenericTool,
  { ...McpTool, name: "mcp__*" },
] as readonly ToolRenderer[];

export {
  AskTool,
  BackgroundTool,
  BashTool,
  BatchTool,
  EditTool,
  GenericTool,
  GlobTool,
  GrepTool,
  ListTool,
  McpTool,
  MemoryTool,
  PatchTool,
  PlanTool,
  ReadTool,
  SkillTool,
  TaskTool,
  TodoWriteTool,
  WebFetchTool,
  WebSearchTool,
  WriteTool,
};
