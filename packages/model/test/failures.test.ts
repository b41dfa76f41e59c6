import { expect, test } from "bun:test";
import { createSessionState, groupFailures } from "../src";

const run = (command, exit = 0, output = "", more = {}) => ({
  tool: "bash",
  input: { command, ...more },
  metadata: { exit },
  output,
});

function verdicts(...calls) {
  const state = createSessionState();
  state.apply({ type: "session", cwd: "/shop" });
  for (const [index, call] of calls.entries())
    state.apply({ type: "tool", id: `c${index}`, status: "completed", ...call });
  return groupFailures(state).map(({ passed, aside }) => (passed ? "passed" : (aside ?? "fails")));
}

test.each([
  ["make lint", "cd /shop && make lint"],
  ["cd web && make lint", "cd /shop/web/ && make 'lint'"],
  ["make types", "env CI=1 timeout 60 make types"],
  ["CACHE=$(pwd)/c make types", "make types"],
  ["make build", "make build 2>&1 | tail -5"],
  ["make build >log 2>&1", "make clean && make build"],
  ["sed -i s/a/b/ cart.ts\nmake build", "make build"],
  ["bun test cart", "bun test"],
  ["pytest -q tests/cart.py::total -k 'a and b'", "pytest tests"],
  ["go test ./cart -run Total", "go test -v ./..."],
  ["grep -n total cart.go | head && go test ./...", "go test ./..."],
  ["python3 - <<'PY'\nrun()\nPY", "python3 - <<'PY'\nrun()\nPY"],
])("%j is made good by %j", (failed, passed) => {
  expect(verdicts(run(failed, 2, "broken"), run(passed, 0, "fine"))).toEqual(["passed"]);
});

test.each([
  ["make lint", "cd web && make lint"],
  ["make docs", "make"],
  ["git push origin main", "git push"],
  ["bun test", "bun test cart"],
  ["bun test cart", "bun test -t total"],
  ["go test ./cart", "go test"],
  ["go test -race ./cart", "go test ./..."],
  ["npm run test:slow", "npm run test"],
  ["make lint && make types", "make types"],
  ["make lint", "make lint || true"],
  ["make lint", "make lint; echo done"],
  ["make lint", "make lint &"],
  ["make lint", "make lint | grep -c warning"],
  ["make list | xargs rm", "make list"],
  ["make lint", "echo 'make lint ${'"],
])("%j is not made good by %j", (failed, passed) => {
  expect(verdicts(run(failed, 2, "broken"), run(passed, 0, "fine"))).toEqual(["fails"]);
});

test("each step of a chain may pass in a call of its own", () => {
  const calls = [run("make lint && make types", 2), run("make types"), run("make lint")];
  expect(verdicts(...calls)).toEqual(["passed"]);
});

test("the folder that a call names counts as a cd does", () => {
  const failed = run("make", 2, "", { workdir: "/shop/web" });
  expect(verdicts(failed, run("make"))).toEqual(["fails"]);
  expect(verdicts(failed, run("cd web && make"))).toEqual(["passed"]);
});

test.each(["no entry point", "cart.c:4: error: unknown name\nnote: here", "make: *** Error 1"])(
  "a piped run that prints %j proves nothing",
  (output) => {
    const calls = [run("make", 2, "no entry point"), run("make 2>&1 | head", 0, output)];
    expect(verdicts(...calls)).toEqual(["fails"]);
  },
);

test.each([
  ["grep -rn total src", 1, "", "probe"],
  ["cd src && test -f .env", 1, "", "probe"],
  ["cat log | rg total", 1, "", "probe"],
  ["which ffmpeg && which sox", 1, "ffmpeg not found", "probe"],
  ["git diff --quiet", 1, "", "probe"],
  ["ls dist", 2, "ls: cannot access 'dist': No such file or directory\n", "probe"],
  ["grep -rn '(' src", 2, "grep: Unmatched (", "fails"],
  ["make && grep total out", 1, "", "fails"],
  ["cd gone && grep total cart.ts", 1, "bash: cd: gone: No such file or directory", "fails"],
  ["./build.sh", 127, "bash: ./build.sh: No such file or directory", "fails"],
])("%j with exit %d", (command, exit, output, verdict) => {
  expect(verdicts(run(command, exit, output))).toEqual([verdict]);
});

test("a refusal is nothing to fix, and does not hide the failure before it", () => {
  const denied = { ...run("git push"), status: "error", reason: "denied" };
  expect(verdicts(denied)).toEqual(["stopped"]);
  expect(verdicts(run("git push", 1), denied)).toEqual(["fails"]);
});

test("an edit that failed is made good by any later change of its file", () => {
  const patchText = "*** Begin Patch\n*** Update File: cart.ts\n@@\n-a\n+b\n*** End Patch";
  const failed = { tool: "patch", input: { patchText }, status: "error" };
  const write = (filePath) => ({ tool: "write", input: { filePath, content: "b\n" } });
  expect(verdicts(failed, write("/shop/cart.ts"))).toEqual(["passed"]);
  expect(verdicts(failed, write("/shop/tax.ts"))).toEqual(["fails"]);
});
