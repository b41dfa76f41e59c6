import { useIntersectionObserver } from "@vueuse/core";
import { withBase } from "vitepress";
import { defineComponent, ref, toRef, type VNode } from "vue";
import type { Outcome } from "#model";
import content from "#staged/content.json";
import { LiveCall, replayAll } from "../shared/call";
import { CodeText, CopyButton } from "../shared/code";
import { Segments } from "../shared/controls";
import { type PageLook, usePageLook } from "../shared/look";
import { useWave } from "../shared/wave";
import { DemoPlayer } from "./demo";

const WALL = content.tools.filter(({ name }) => !name.includes(" ")).slice(0, 12);
const COMMAND = content.tools.find(({ name }) => name === "bash");
const ENDINGS: Outcome[] = [
  "completed",
  "warning",
  "ended",
  "failed",
  "denied",
  "cancelled",
  "unfinished",
];

const WAYS_IN = [
  {
    title: "Give your agent a screen",
    text: "A message box, approvals and resume, for an SDK's agent or a generator of your own.",
    code: "await runAgent(agent)",
    page: "/docs/agents.html",
  },
  {
    title: "Read any agent's session",
    text: "Open what Claude Code, Codex, opencode or Gemini CLI did, and see what changed.",
    code: "toolglow --last",
    page: "/docs/command.html",
  },
  {
    title: "Keep the screen you have",
    text: "The same rows draw inside Claude Code, pi, Ink and a web page such as this one.",
    code: "toolglow add claude",
    page: "/docs/hosts.html",
  },
];

const Hero = (props: { look: PageLook }): VNode => (
  <section class="hero">
    <div class="hero-words">
      <h1>
        Tool calls that <span class="glow">glow</span>, and tell the truth.
      </h1>
      <p class="lead">
        A terminal kit for coding agents. Each tool moves in its own way, and only a real success
        gets a tick.
      </p>
      <div class="window">
        <div class="window-bar">
          <span class="window-title">Start an agent</span>
          <CopyButton text={content.firstProgram} />
        </div>
        <CodeText code={content.firstProgram} />
      </div>
      <p class="buttons">
        <a class="cta primary" href={withBase("/docs/tutorial.html")}>
          Get started
        </a>
        <a class="cta" href={withBase("/gallery.html")}>
          See the gallery
        </a>
      </p>
    </div>
    <DemoPlayer look={props.look} />
  </section>
);

const Wall = defineComponent(
  (props: { look: PageLook }) => {
    const callAt = useWave(WALL, toRef(props, "look"));
    return () => (
      <div class="window lines">
        {WALL.map((_tool, line) => {
          const call = callAt(line);
          return call && <LiveCall class="one-line" call={call} look={props.look} open={false} />;
        })}
      </div>
    );
  },
  { props: ["look"] },
);

/** One command in each way to end. They land whenever they come into view. */
const Endings = defineComponent(
  (props: { look: PageLook }) => {
    const list = ref<HTMLElement>();
    useIntersectionObserver(list, () => replayAll(list.value), { threshold: 0.8 });
    return () => (
      <div ref={list} class="window lines">
        {ENDINGS.map((outcome) => {
          const call = COMMAND?.calls[outcome];
          return call && <LiveCall class="one-line" call={call} look={props.look} open={false} />;
        })}
      </div>
    );
  },
  { props: ["look"] },
);

const WaysIn = (): VNode => (
  <section class="ways">
    <h2>Three ways in</h2>
    <div class="cards">
      {WAYS_IN.map(({ title, text, code, page }) => (
        <a class="card" href={withBase(page)}>
          <h3>{title}</h3>
          <p>{text}</p>
          <code>{code}</code>
        </a>
      ))}
    </div>
  </section>
);

/** The front page: the demo beside the lines that start an agent, and what sets the kit apart. */
export const FrontPage = defineComponent(() => {
  const { look, chosen } = usePageLook();
  return () => (
    <div class="site-page front">
      <main>
        <Hero look={look.value} />
        <section class="feature">
          <div>
            <h2>Every tool lands in its own way</h2>
            <p>
              Most calls are over in a few milliseconds, before any spinner is seen. So each kind of
              tool ends with half a second of light: a read scans its path, and a search throws a
              spark for each hit. Then the row is still.
            </p>
            <a href={withBase("/playground.html")}>Describe a tool of your own</a>
          </div>
          <Wall look={look.value} />
        </section>
        <section class="feature">
          <div>
            <h2>A tick is earned</h2>
            <p>
              A call gets one only where its agent reports success. A denied command, a test run
              that fails behind a pipe and a result that never came each have a mark of their own.
            </p>
            <a href={withBase("/gallery.html")}>See every tool in every outcome</a>
          </div>
          <Endings look={look.value} />
        </section>
        <WaysIn />
      </main>
      <footer>
        <p>
          MIT licence. For coding agents, the manual is in{" "}
          <a href={withBase("/llms.txt")}>llms.txt</a>.
        </p>
        <Segments
          label="Motion"
          options={["full", "reduced", "off"]}
          value={look.value.motion}
          choose={(motion) => {
            chosen.value = { motion };
          }}
        />
      </footer>
    </div>
  );
});
