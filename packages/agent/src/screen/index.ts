// Apart from the package's index, which must load no Solid.
export { AgentView } from "./agent-view";
export type { AgentViewProps } from "./props";
