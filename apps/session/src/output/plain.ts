import type { PlainWriter } from "../../../../packages/ui/src/render";
import { createPlainWriter } from "../../../../packages/ui/src/render";
import type { LookFlags } from "../options";
import type { Feed } from "./feed";
import { RESTART, RESTART_NOTICE } from "./feed";
import { hasColor, print } from "./stdout";

export async function printPlain(batches: Feed, { glyphs }: LookFlags): Promise<void> {
  const { isTTY, columns } = process.stdout;
  const open = (): PlainWriter =>
    createPlainWriter({ glyphs, columns: isTTY ? columns : undefined, color: hasColor() });
  let writer = open();
  try {
    for await (const batch of batches) {
      await print(batch === RESTART ? `${await writer.write([RESTART_NOTICE])}\n` : await writer.write(batch));
      if (batch === RESTART) writer = open();
    }
  } finally {
    await print(writer.finish());
  }
}
