import { hasColor } from "#agent/internal";
import type { PlainWriter } from "#render";
import { createPlainWriter } from "#render";
import type { LookFlags } from "../options";
import type { FeedPrinter } from "./feed";
import { RESTART, RESTART_NOTICE } from "./feed";
import { print } from "./stdout";

export function textPrinter({ glyphs }: LookFlags): FeedPrinter {
  const { isTTY, columns } = process.stdout;
  const open = (): PlainWriter =>
    createPlainWriter({ glyphs, columns: isTTY ? columns : undefined, color: hasColor() });
  let writer = open();
  return {
    async write(batch) {
      await print(
        batch === RESTART ? `${await writer.write([RESTART_NOTICE])}\n` : await writer.write(batch),
      );
      if (batch === RESTART) writer = open();
    },
    finish: () => print(writer.finish()),
  };
}
