import { defineComponent, ref, toRef } from "vue";
import type { CallInput } from "#render";
import content from "#staged/content.json";
import type { ToolExhibit } from "../../build/content-types";
import { LiveCall, replayAll } from "../shared/call";
import { Dropdown } from "../shared/controls";
import type { PageLook } from "../shared/look";
import { useWave } from "../shared/wave";
import { SnippetPanel } from "./snippet-panel";
import { callSnippets } from "./snippets";

const { tools } = content;

/** Every tool on a line of its own, each of which chooses it. */
const ToolList = defineComponent(
  (props: { look: PageLook; value: string; choose(name: string): void }) => {
    const callAt = useWave(tools, toRef(props, "look"));
    return () => (
      <div class="window tool-list" role="radiogroup" aria-label="Tool">
        {tools.map(({ name }, line) => {
          const call = callAt(line);
          return (
            <label class="pick">
              <input
                type="radio"
                name="tool"
                value={name}
                aria-label={name}
                checked={name === props.value}
                onChange={() => props.choose(name)}
              />
              {call && (
                <LiveCall
                  class="one-line"
                  aria-hidden="true"
                  call={call}
                  look={props.look}
                  open={false}
                />
              )}
            </label>
          );
        })}
      </div>
    );
  },
  { props: ["look", "value", "choose"] },
);

const OutcomeRow = defineComponent(
  (props: { outcome: string; call: CallInput; look: PageLook; columns?: number }) => {
    const showsCode = ref(false);
    const toggle = (): void => {
      showsCode.value = !showsCode.value;
    };
    return () => (
      <li class="outcome" data-outcome={props.outcome}>
        <span class="outcome-name">{props.outcome}</span>
        <LiveCall
          call={props.call}
          look={props.look}
          style={{ width: props.columns && `${props.columns}ch` }}
        />
        <button
          type="button"
          class="action quiet"
          aria-label={`Code for ${props.outcome}`}
          aria-expanded={showsCode.value}
          onClick={toggle}
        >
          Code
        </button>
        {showsCode.value && (
          <SnippetPanel snippets={callSnippets(props.call, props.look, props.columns)} />
        )}
      </li>
    );
  },
  { props: ["outcome", "call", "look", "columns"] },
);

/** One tool in every outcome. */
const ToolOutcomes = defineComponent(
  (props: { tool: ToolExhibit; look: PageLook; columns?: number }) => {
    const list = ref<HTMLElement>();
    return () => (
      <div class="window outcomes">
        <div class="window-bar">
          <div class="about">
            <h3>{props.tool.name}</h3>
            <p>{props.tool.about}</p>
          </div>
          <button
            type="button"
            class="action"
            disabled={props.look.motion !== "full"}
            onClick={() => replayAll(list.value)}
          >
            Replay landing
          </button>
        </div>
        <ul ref={list}>
          {Object.entries(props.tool.calls).map(([outcome, call]) => (
            <OutcomeRow
              key={outcome}
              outcome={outcome}
              call={call}
              look={props.look}
              columns={props.columns}
            />
          ))}
        </ul>
      </div>
    );
  },
  { props: ["tool", "look", "columns"] },
);

/** The list of tools, beside the outcomes of the chosen one. A narrow page has a dropdown for the list. */
export const ToolBrowser = defineComponent(
  (props: { look: PageLook; columns?: number; flavour?: string }) => {
    const names = tools.map(({ name }) => name);
    const chosen = ref(names[0] ?? "");
    const choose = (name: string): void => {
      chosen.value = name;
    };
    return () => {
      const tool = tools.find(({ name }) => name === chosen.value);
      return (
        <div class="tool-browser">
          <Dropdown label="Tool" options={names} value={chosen.value} choose={choose} />
          <div class="tool-panes" data-flavour={props.flavour}>
            <ToolList look={props.look} value={chosen.value} choose={choose} />
            {tool && <ToolOutcomes tool={tool} look={props.look} columns={props.columns} />}
          </div>
        </div>
      );
    };
  },
  { props: ["look", "columns", "flavour"] },
);
