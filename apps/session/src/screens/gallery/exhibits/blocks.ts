import type { Exhibit } from "../exhibit";
import { START } from "../samples";
import { Verbatim } from "../snippet";
import { block } from "./block";

const LOG = ["install", "lint", "compile", "bundle", "upload", "\x1b[32mdone\x1b[0m"].join("\n");
const CHANGE = {
  path: "retry.ts",
  before: "const limit = 4;\nretry(limit);\n",
  after: "const limit = 3;\nretry(limit);\n",
};
const LONG_PATH = "packages/worker/src/jobs/email/retry.ts";

const boat = (waves: string) => ({
  content: ["   |\\", " \\_|__/", waves],
  color: "blue" as const,
  colors: { "0,3": "#fab387", "0,4": { dark: "yellow", light: 130 } } as const,
  duration: 400,
});

const boxes = (): Exhibit[] => [
  block("ToolTitle", {
    about: "The title line of a hand-written renderer, inside a ToolCard.",
    inside: "ToolCard",
    uses: {
      running: { status: "running", icon: "▲", children: "Deploy billing" },
      "before its input": {
        status: "pending",
        icon: "▲",
        when: false,
        fallback: "Preparing a deploy",
      },
      error: { status: "error", children: "Deploy billing" },
    },
  }),
  block("Output", {
    about: "The head and the tail of some output, in its own colours. A click opens it.",
    uses: { "head and tail": { text: LOG, head: 1, tail: 2 }, full: { text: LOG, full: true } },
  }),
  block("Diff", {
    about: "A unified diff, or two versions of a file.",
    uses: { unified: { ...CHANGE, view: "unified" }, split: { ...CHANGE, view: "split" } },
  }),
  block("Code", {
    about: "Highlighted source code.",
    uses: {
      "with line numbers": {
        text: "def wait(tries):\n    return 2 ** tries",
        language: "python",
        firstLine: 41,
      },
      without: { text: 'fn main() { println!("ready"); }', language: "main.rs" },
    },
  }),
  block("Markdown", {
    about: "Markdown, with highlighted code and terminal links.",
    uses: { text: { text: "# Done\n\n- Fixed **one** test\n- Kept `limit` at 3" } },
  }),
  block("ProgressBar", {
    about: "A bar that is only full when the work is done.",
    uses: { "known total": { done: 7, total: 12 }, "unknown total": { done: 140, color: "teal" } },
  }),
  block("Table", {
    about: "Rows in aligned columns. Numbers go right.",
    uses: {
      rows: {
        columns: ["Queue", "Waiting", "State"],
        rows: [
          ["email", 1204, "slow"],
          ["report", 7, "idle"],
        ],
      },
    },
  }),
  block("KeyValues", {
    about: "Any JSON value, laid out for reading.",
    uses: { value: { value: { service: "billing", replicas: 4, regions: ["north", "south"] } } },
  }),
  block("CheckList", {
    about: "Items with a mark each. The active one moves.",
    uses: {
      items: {
        items: [
          { label: "Build", status: "completed" },
          { label: "Lint", status: "warning", detail: "2 notes" },
          { label: "Test", status: "active" },
          { label: "Deploy" },
        ],
      },
    },
  }),
  block("PermissionPrompt", {
    about: "Asks for approval, and shows every argument.",
    uses: {
      prompt: {
        confirm: true,
        keys: false,
        tool: "bash",
        input: { command: "rm -r build" },
        maxHeight: 8,
        onAnswer() {},
      },
    },
    // The preview must leave the keys to the gallery.
    sources: { keys: undefined, onAnswer: new Verbatim("(id) => console.log(id)") },
  }),
  block("QuestionPrompt", {
    about: "Asks for one choice, several, or free text.",
    uses: {
      prompt: {
        question: "How many attempts?",
        options: ["Three", "Five"],
        keys: false,
        onAnswer() {},
      },
    },
    sources: { keys: undefined, onAnswer: new Verbatim("(answers) => console.log(answers)") },
  }),
  block("Composer", {
    about: "The message box: several lines, history, completion and folded pastes.",
    uses: { empty: { focused: false, onSubmit() {} } },
    sources: { focused: undefined, onSubmit: new Verbatim("(text) => console.log(text)") },
  }),
  block("FrameAnimation", {
    about: "Pictures of several lines, each with its colours and its duration.",
    uses: { playing: { frames: [boat("~^~~~^~~"), boat("~~^~~~^~")] } },
  }),
];

const spans = (): Exhibit[] => [
  block("FilePath", {
    about: "A span: a path that keeps its file's name when it is cut.",
    inside: "text",
    uses: { whole: { path: LONG_PATH }, cut: { path: LONG_PATH, width: 24 } },
  }),
  block("Morph", {
    about: "A span that shows each icon in turn.",
    inside: "text",
    uses: {
      playing: { icons: { unicode: ["◇", "◈", "◆"], ascii: [".", "o", "O"] }, color: "blue" },
    },
  }),
  block("Breathing", {
    about: "A span that fades in and out.",
    inside: "text",
    uses: { playing: { color: "teal", children: "Reading the index" } },
  }),
  block("Wave", {
    about: "A span of icons that brighten one after another.",
    inside: "text",
    uses: { playing: { color: "mauve" } },
  }),
  block("Shimmer", {
    about: "A span that a highlight keeps crossing.",
    inside: "text",
    uses: { playing: { text: "Thinking it over", color: "peach" } },
  }),
  block("ElapsedTime", {
    about: "A span: the time since a start.",
    inside: "text",
    uses: { playing: { startTime: START } },
    sources: { startTime: new Verbatim("Date.now()") },
  }),
  block("StreamingDots", {
    about: "A span of dots, always three cells wide.",
    inside: "text",
    uses: { playing: {} },
  }),
  block("SuccessCheckmark", {
    about: "A span: the mark of success.",
    inside: "text",
    uses: { mark: {} },
  }),
  block("ErrorX", { about: "A span: the mark of failure.", inside: "text", uses: { mark: {} } }),
];

export const blockItems = (): Exhibit[] => [...boxes(), ...spans()];
