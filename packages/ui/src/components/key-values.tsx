import type { JSX } from "@opentui/solid";
import { isFields } from "../../../model/src/values";
import { firstRows } from "../text/excerpt";
import { valueLines } from "../text/fields";
import { useLook } from "../theme/look";
import { Lines } from "./lines";
import { createOpening, type OpeningProps } from "./opening";

const PREVIEW_ROWS = 10;

/** Any JSON value, laid out for reading. Until it is opened, it shows ten rows. */
export function KeyValues(props: OpeningProps & { value: unknown }): JSX.Element {
  const look = useLook();
  const { isFull, onClick } = createOpening(props);
  const lines = (width: number) => {
    const { value } = props;
    if (value === undefined || (isFields(value) && Object.keys(value).length === 0)) return [];
    const rows = valueLines(value, width);
    return isFull() ? rows : firstRows(rows, PREVIEW_ROWS, look.glyphs);
  };
  return <Lines lines={lines} onClick={onClick} />;
}
