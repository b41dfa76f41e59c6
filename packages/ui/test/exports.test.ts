import { expect, test } from "bun:test";
import released from "./fixtures/released-exports.json";

const namesOf = async (entry) => Object.keys(await import(entry)).sort();

// Each of these names is a promise to the programs that use it.
test.each(Object.entries(released))(
  "%s still exports all that it has released",
  async (entry, names) => {
    expect(await namesOf(entry)).toEqual(expect.arrayContaining(names));
  },
);

// A name is added on purpose. A built-in tool is added by listing it.
test.each([
  "toolglow",
  "toolglow/render",
  "toolglow/agent",
  "toolglow/model",
  "toolglow/sources",
  "toolglow/testing",
  "toolglow/ink",
  "toolglow/pi-tui",
  "toolglow/web",
])("%s adds these names", async (entry) => {
  const added = (await namesOf(entry)).filter(
    (name) => !released[entry]?.includes(name) && !name.endsWith("Tool"),
  );
  expect(added.join("\n")).toMatchSnapshot();
});
