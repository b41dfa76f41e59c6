import { defineToolAnimation } from "toolglow/render";

export default defineToolAnimation<{
  input: { sql: string };
  result: { rows: unknown[][] };
}>({
  name: "query",
  color: "mauve",
  icons: { unicode: ["◇", "◈", "◆"], ascii: ["o", "O"] },
  motion: "seek",
  landing: "sparks",
  subject: (input) => input.sql,
  summary: ({ result }) => result && `${result.rows.length} rows`,
  // A body is data, so the screen and every export can draw it.
  blocks: ({ result }) => [result && { type: "table", rows: result.rows }],
  example: {
    input: { sql: "select shop, sold from sales" },
    result: {
      rows: [
        ["North", 1280],
        ["Harbour", 964],
        ["Old Town", 411],
      ],
    },
    error: 'There is no table "sales"',
  },
});
