// Apart from the package's index, which must load no Solid.
export { AgentView, type AgentViewProps } from "./agent-view";
