import { join } from "node:path";
import { formatBytes } from "#model";
import { spinnersPicture, statesPicture, toolsPicture } from "./catalogue";
import { demoPicture } from "./demo";
import { landingsPicture } from "./landings";

const FOLDER = join(import.meta.dir, "../../docs/pictures");
/** A README that is slow to load is not read. */
const MOST_BYTES = 500_000;

const PICTURES = {
  "demo.svg": demoPicture,
  "landings.svg": landingsPicture,
  "tools-mocha.svg": () => toolsPicture("mocha"),
  "tools-latte.svg": () => toolsPicture("latte"),
  "states.svg": statesPicture,
  "spinners.svg": spinnersPicture,
};

export async function writePictures(): Promise<void> {
  for (const [name, draw] of Object.entries(PICTURES)) {
    const picture = await draw();
    const size = Buffer.byteLength(picture);
    if (size >= MOST_BYTES)
      throw new Error(`${name} would be ${formatBytes(size)}. Show less in it.`);
    await Bun.write(join(FOLDER, name), picture);
    console.log(`docs/pictures/${name}  ${formatBytes(size)}`);
  }
}
