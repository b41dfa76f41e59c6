// `toolglow`: the kit, and an agent's whole screen as a component.

export { AgentView, type AgentViewProps } from "#agent/view";
export * from "#ui";
