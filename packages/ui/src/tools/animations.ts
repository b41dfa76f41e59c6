import { standalone } from "../registry/standalone";
import {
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
} from "./index";
import { ScriptTool } from "./script";

export const BashToolAnimation = standalone(BashTool);
export const ReadToolAnimation = standalone(ReadTool);
export const WriteToolAnimation = standalone(WriteTool);
export const EditToolAnimation = standalone(EditTool);
export const PatchToolAnimation = standalone(PatchTool);
export const GlobToolAnimation = standalone(GlobTool);
export const GrepToolAnimation = standalone(GrepTool);
export const ListToolAnimation = standalone(ListTool);
export const WebFetchToolAnimation = standalone(WebFetchTool);
export const WebSearchToolAnimation = standalone(WebSearchTool);
export const TaskToolAnimation = standalone(TaskTool);
export const BackgroundToolAnimation = standalone(BackgroundTool);
export const BatchToolAnimation = standalone(BatchTool);
export const ScriptToolAnimation = standalone(ScriptTool);
export const TodoWriteToolAnimation = standalone(TodoWriteTool);
export const AskToolAnimation = standalone(AskTool);
export const PlanToolAnimation = standalone(PlanTool);
export const MemoryToolAnimation = standalone(MemoryTool);
export const SkillToolAnimation = standalone(SkillTool);
export const McpToolAnimation = standalone(McpTool);
export const GenericToolAnimation = standalone(GenericTool);
