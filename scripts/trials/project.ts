import { cpSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import type { Scratch } from "../../apps/session/test/support/scratch";
import { NPM_INSTALL, succeed } from "./workspace";

/** What all trials share: a copy of the work tree, and the one tarball that is packed from it. */
export type Packed = { clone: string; tarball: string; scratch(): Scratch };

/** A user's project. Its packages are installed when a trial first asks, and only once. */
export type Project = Scratch & { installed(): Promise<void> };

/** The environment of someone who has this Node. */
export const withNode = (node: string): Record<string, string> => ({
  PATH: [dirname(node), process.env.PATH].join(delimiter),
});

/**
 * A project with the tarball, the fixtures and the package's examples. The example of a coding agent is `agent.js`,
 * on a scripted model.
 */
export function createProject(packed: Packed, install: readonly string[], node?: string): Project {
  const place = packed.scratch();
  let installing: Promise<void> | undefined;

  async function setUp(): Promise<void> {
    place.write("package.json", '{ "type": "module" }');
    const env = node ? withNode(node) : {};
    await succeed([...NPM_INSTALL, packed.tarball, ...install], place.folder, { env });
    cpSync(join(import.meta.dir, "fixtures"), place.folder, { recursive: true });
    cpSync(place.path("node_modules/toolglow/examples"), place.path("examples"), {
      recursive: true,
    });
    const example = readFileSync(place.path("examples/coding-agent.ts"), "utf8");
    place.write("agent.js", `import "./scripted-model.js";\n${example}`);
  }

  return {
    ...place,
    installed() {
      installing ??= setUp();
      return installing;
    },
  };
}
