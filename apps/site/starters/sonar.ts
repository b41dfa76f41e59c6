import { defineToolAnimation, easings } from "toolglow/render";

export default defineToolAnimation<{ input: { area: string } }>({
  name: "sonar",
  color: "teal",
  icons: { unicode: ["·", "○", "◎"], ascii: [".", "o", "O"] },
  // Each cell's brightness, from 0 to 1, at a time in milliseconds.
  motion: (time, index) => 0.7 + 0.3 * Math.sin(time / 160 - index),
  // The same, as progress goes from 0 to 1. A cell at 0 is at rest.
  landing(progress, index, length) {
    const front = easings.easeOut(progress) * (length + 6);
    return index < front ? Math.max(0, 1 - (front - index) / 6) : 0;
  },
  subject: (input) => input.area,
  example: {
    input: { area: "the northern shelf" },
    output: "2 echoes",
    error: "No echo came back",
  },
});
