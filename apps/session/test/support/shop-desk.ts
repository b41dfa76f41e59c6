import { expect } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "./app";
import { answer, quit, send } from "./talking";

type Terminal = ReturnType<typeof inTerminal>;

const TOKEN = "open-sesame-42";

async function logIn(app: Terminal): Promise<void> {
  await send(app, "/login");
  await app.shows("Your staff token?");
  app.type(TOKEN);
  await app.shows("•".repeat(TOKEN.length));
  app.type("\r");
  await app.shows("logged in");
}

async function firstVisit(app: Terminal): Promise<void> {
  await app.shows("Welcome");
  await app.shows("guest");
  await send(app, "orders");
  await app.shows("To pay one back");
  await app.shows("103  Initech   Office chair    260");
  await send(app, "sales");
  await app.shows("Monday to Sunday • image/png");
  await app.shows("████████");

  await send(app, "refund 102");
  await app.shows("⊘ refund order 102 • denied by policy");
  await logIn(app);
  await send(app, "refund 102");
  await app.shows("✓ refund order 102 • $12 paid back, allowed by policy");
  await send(app, "refund 103");
  await answer(app, "a");
  await app.shows("Initech has the money back.");
  await quit(app);
  expect(app.written()).not.toContain(TOKEN);
}

async function secondVisit(app: Terminal): Promise<void> {
  await send(app, "/resume");
  await app.shows("Which one?");
  expect(app.text()).not.toContain("Initech");
  // A prompt ignores keys for a moment, so that typing cannot answer it.
  await Bun.sleep(1000);
  app.type("1\r");
  await app.shows("✓ refund order 103 • $260 paid back");
  await send(app, "refund 103");
  await app.shows("We have refunded order 103 already.");

  // The "always" of the first visit holds, but not against the policy.
  await send(app, "refund 101");
  await app.shows("⊘ refund order 101 • denied by policy");
  await logIn(app);
  await send(app, "refund 101");
  await app.shows("Acme has the money back.");
  await quit(app);
}

/** Two runs of the example of a shop's desk in an empty folder. The second resumes the first. */
export async function talkToShopDesk(command: string[], cwd: string): Promise<void> {
  for (const visit of [firstVisit, secondVisit]) {
    using app = inTerminal(command, { cwd });
    await visit(app);
  }
  const talks = join(cwd, ".shop-desk/talks");
  const recordings = readdirSync(talks).map((name) => readFileSync(join(talks, name), "utf8"));
  expect(recordings).toHaveLength(2);
  for (const recording of recordings) {
    expect(recording).toContain("Initech");
    expect(recording).not.toContain(TOKEN);
  }
}
