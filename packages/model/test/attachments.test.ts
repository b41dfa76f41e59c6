import { expect, test } from "bun:test";
import { base64Size } from "#text";
import { createSessionState, sessionStats } from "../src";

function sessionOf(...events) {
  const session = createSessionState();
  for (const event of events) session.apply(event);
  return session;
}

test("sources in a row are one list, with each address once, and count as no call", () => {
  const page = { type: "source", url: "https://a.example", title: "A" };
  const session = sessionOf(page, { type: "source", title: "Terms" }, page);
  expect(session.entries.map(({ state }) => state.input.sources)).toEqual([
    [{ url: "https://a.example", title: "A" }, { title: "Terms" }],
  ]);
  expect(sessionStats(session)).toEqual(sessionStats(sessionOf()));
});

test("a picture in a data address is unpacked", () => {
  const [call] = sessionOf({ type: "file", url: "data:image/png;base64,AAAAAA==" }).entries;
  expect(call.state.input).toEqual({ mime: "image/png" });
  expect(call.state.metadata).toMatchObject({
    bytes: 4,
    images: [{ mime: "image/png", data: "AAAAAA==" }],
  });
});

test.each([0, 1, 2, 3, 1000])("%d bytes are measured from their base64", (size) => {
  expect(base64Size(Buffer.alloc(size).toString("base64"))).toBe(size);
});
