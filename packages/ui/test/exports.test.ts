import { expect, test } from "bun:test";

// Each of these names is a promise to the programs that use it: add with care, and never remove.
test.each(["toolglow", "toolglow/model", "toolglow/sources", "toolglow/testing"])(
  "%s exports these names",
  async (entry) => {
    expect(
      Object.keys(await import(entry))
        .sort()
        .join("\n"),
    ).toMatchSnapshot();
  },
);
