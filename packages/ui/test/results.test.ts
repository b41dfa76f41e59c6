import { describe, expect, test } from "bun:test";
import { createSessionState } from "#model";
import {
  createToolRegistry,
  defineToolAnimation,
  renderCall,
  renderSession,
  toText,
} from "../src/render";
import { highlight, languageOf, loadHighlighter } from "../src/render/text/highlight";
import { png } from "./support/png";

const orders = (length) =>
  Array.from({ length }, (_, index) => ({ id: index + 1, city: "Oslo", paid: index > 0 || null }));

function linesOf(fields, { tool = "query", ...options } = {}) {
  const state = { status: "completed", input: { name: "orders" }, output: "", ...fields };
  const text = toText(renderCall({ tool, state }, { width: 60, ...options }));
  return text.split("\n").map((line) => line.slice(2).trim());
}

describe("with no renderer", () => {
  test.each([[orders(2)], [{ rows: orders(2) }]])("a list of records is a table", (result) => {
    expect(linesOf({ result, output: JSON.stringify(result, null, 2) })).toEqual([
      "✓ query  orders • 2 rows",
      "id  city  paid",
      "──  ────  ────",
      "1  Oslo  null",
      "2  Oslo  true",
    ]);
  });

  test("a call whose outcome is unknown shows its table, and the error beside it", () => {
    const result = { rows: orders(1), error: "One shard is down" };
    const lines = linesOf({
      result,
      output: JSON.stringify(result, null, 2),
      metadata: { unverified: true },
    });
    expect(lines[0]).toContain("outcome unknown");
    expect(lines).toContain("1  Oslo  null");
    expect(lines).toContain("error  One shard is down");
  });

  test("other data is not summed up by the lines of its JSON", () => {
    const result = { city: "Oslo", paid: true };
    expect(linesOf({ result, output: JSON.stringify(result, null, 2) })[0]).toBe("✓ query  orders");
  });

  test("a long table folds until it is opened", () => {
    const folded = linesOf({ result: orders(500) });
    expect(folded.slice(-2)).toEqual(["10  Oslo  true", "… 490 rows below"]);
    expect(linesOf({ result: orders(500) }, { open: true }).at(-1)).toBe("500  Oslo  true");
  });

  test("other data is keys and values, after a text that says more", () => {
    const fields = { result: { region: "eu", up: 3 }, output: "All is well" };
    expect(linesOf(fields)).toEqual(["✓ query  orders • All is well"]);
    expect(linesOf(fields, { open: true }).slice(-4)).toEqual([
      "All is well",
      "",
      "region  eu",
      "up      3",
    ]);
  });

  test("a table among other fields has its name", () => {
    const lines = linesOf({ result: { total: 9, late: orders(1) } }, { tool: "mcp__shop__find" });
    expect(lines.slice(1, 5)).toEqual(["total  9", "", "late", "id  city  paid"]);
  });

  test("records too wide for a table are keys and values", () => {
    const record = Object.fromEntries([..."abcdefghij"].map((key) => [key, "some longer text"]));
    const lines = linesOf({ result: [record, record, record] });
    expect(lines[1]).toBe("a  some longer text");
    expect(lines.at(-1)).toBe("… 2 rows below");
  });

  test("controls in a result stay text", () => {
    const lines = linesOf({ result: [{ "a\x1b[2J": "b\x1b]0;c\x07" }] });
    expect(lines.join()).not.toContain("\x1b");
  });
});

test("a description reads its result", () => {
  const registry = createToolRegistry();
  registry.register(
    defineToolAnimation<{ input: { sql: string }; result: { rows: { id: number }[] } }>({
      name: "query",
      summary(state) {
        return state.result && `last is ${state.result.rows.at(-1).id}`;
      },
    }),
  );
  expect(linesOf({ result: { rows: orders(3) } }, { registry })[0]).toEndWith("last is 3");
});

describe("where no picture can be drawn", () => {
  const data = png(40, 20, () => [200, 0, 0]);

  test.each([
    [{ result: { type: "image", mimeType: "image/png", data, alt: "Sales" } }],
    [{ metadata: { images: [{ mime: "image/png", data, alt: "Sales" }] } }],
  ])("an image is its alt, type and size", (fields) => {
    expect(linesOf(fields).slice(1)).toEqual([`Sales • image/png, 40x20, ${atob(data).length} B`]);
  });

  test("data that is no picture still has a caption", () => {
    const images = [{ mime: "image/png", data: "?!?!" }];
    expect(linesOf({ metadata: { images } }).at(-1)).toBe("image/png, 3 B");
  });
});

test("a model's files and sources are shown", () => {
  const state = createSessionState();
  state.apply({ type: "file", name: "plan.pdf", mime: "application/pdf", data: "AAAA" });
  state.apply({ type: "source", url: "https://a.example/tides", title: "Tides" });
  state.apply({ type: "source", title: "The harbour's handbook" });
  const text = toText(renderSession(state, { width: 60 }));
  expect(text).toContain("file   plan.pdf • application/pdf, 3 B");
  expect(text).toMatch(/2 sources\n.*Tides {2}a\.example\n.*The harbour's handbook$/);
});

test("SQL is highlighted", async () => {
  await loadHighlighter();
  const [row] = highlight(["select 'a' from orders"], languageOf("report.sql"));
  expect(row).toContainEqual({ text: "select", color: "mauve" });
  expect(row).toContainEqual({ text: "'a'", color: "green" });
  const state = { status: "completed", input: { sql: "select 1" }, output: "" };
  const [, body] = renderCall({ tool: "query", state }, { width: 60, open: true });
  expect(body.map(({ text }) => text)).toContain("select");
});
