import { defineToolAnimation } from "toolglow/render";

export default defineToolAnimation<{
  input: { service: string };
  metadata: { replicas: number };
}>({
  name: "deploy",
  color: "sky",
  icons: { unicode: ["△", "▲"], ascii: ["^", "A"] },
  // How it moves while it runs, and when it succeeds.
  motion: "wave",
  landing: "gather",
  subject: (input) => input.service,
  summary: ({ metadata }) => `${metadata.replicas ?? "?"} replicas`,
  // The call that the four states show.
  example: {
    input: { service: "billing-api" },
    metadata: { replicas: 4 },
    error: "The health check timed out",
  },
});
