import type { Fields, SessionEvent, SlashCommand } from "#model";
import { asFields, asId, asList, asString, asText, isFields } from "#text";

type Choice = { id: unknown; name: string; description?: string };

type Setting = {
  /** As in "Which reasoning effort?". */
  label: string;
  current?: unknown;
  choices: Choice[];
  request(id: unknown): [method: string, parameters: Fields];
};

type Channel = {
  send(method: string, parameters: Fields): Promise<unknown>;
  emit(event: SessionEvent): void;
};

const choicesIn = (list: unknown, key: string): Choice[] =>
  asList(list)
    .map(asFields)
    .flatMap((item) =>
      item.options
        ? choicesIn(item.options, key)
        : {
            id: item[key],
            name: asText(item.name ?? item[key]),
            description: asString(item.description),
          },
    );

/** An agent's modes, models, other options and slash commands, as its messages tell of them. */
export class AgentSettings {
  /** Modes and models, from the fields that the protocol had before it had options. */
  readonly #older = new Map<string, Setting>();
  #options = new Map<string, Setting>();
  #commands: SlashCommand[] = [];
  /** Steps of the mode go one after the other, as each starts from where the last one ended. */
  #stepping: Promise<void> = Promise.resolve();

  constructor(private readonly channel: Channel) {}

  /** Reads a response or a session update, and says whether it was about any of these. */
  read(fields: Fields): boolean {
    const { modes, models, configOptions, currentModeId, availableCommands } = fields;
    if (isFields(modes)) {
      this.#older.set("mode", {
        label: "mode",
        current: modes.currentModeId,
        choices: choicesIn(modes.availableModes, "id"),
        request: (modeId) => ["session/set_mode", { modeId }],
      });
    }
    if (isFields(models)) {
      this.#older.set("model", {
        label: "model",
        current: models.currentModelId,
        choices: choicesIn(models.availableModels, "modelId"),
        request: (modelId) => ["session/set_model", { modelId }],
      });
    }
    if (configOptions) this.#readOptions(asList(configOptions).map(asFields));
    if (currentModeId !== undefined) this.#setCurrent("mode", currentModeId);
    if (availableCommands)
      this.#commands = asList(availableCommands)
        .map(asFields)
        .map(({ name, description }) => ({
          name: asText(name),
          description: asString(description),
        }));
    return (modes ?? models ?? configOptions ?? currentModeId ?? availableCommands) !== undefined;
  }

  get event(): SessionEvent {
    return {
      type: "session",
      mode: asId(this.#all.get("mode")?.current),
      model: asId(this.#all.get("model")?.current),
    };
  }

  /** A command for each setting, and then the agent's own. */
  get commands(): SlashCommand[] {
    const pickers = [...this.#all].map(([name, setting]) => this.#picker(name, setting));
    const own = this.#commands.filter(({ name }) => !this.#all.has(name));
    return [...pickers, ...own];
  }

  /** Says whether there is another mode to step to. */
  nextMode(): boolean {
    if ((this.#all.get("mode")?.choices.length ?? 0) < 2) return false;
    this.#stepping = this.#stepping.then(() => this.#stepMode());
    return true;
  }

  get #all(): Map<string, Setting> {
    return new Map([...this.#older, ...this.#options]);
  }

  /** The list is always whole: an option can go when another changes. */
  #readOptions(options: readonly Fields[]): void {
    this.#options = new Map();
    for (const { category, id: configId, name, currentValue, options: list } of options) {
      const isMain = (category === "mode" || category === "model") && !this.#options.has(category);
      const command = isMain ? category : asText(configId).replace(/[\s_]+/g, "-");
      const choices = choicesIn(list, "value");
      if (choices.length === 0) continue;
      this.#options.set(command, {
        label: isMain ? category : asText(name ?? configId).toLowerCase(),
        current: currentValue,
        choices,
        request: (value) => ["session/set_config_option", { configId, value }],
      });
    }
  }

  #setCurrent(name: string, id: unknown): void {
    const setting = this.#all.get(name);
    if (setting) setting.current = id;
  }

  async #choose(name: string, setting: Setting, { id }: Choice): Promise<void> {
    await this.channel.send(...setting.request(id));
    // An answer that lists the options has replaced this one, and knows better.
    if (this.#all.get(name) === setting) setting.current = id;
    this.channel.emit(this.event);
  }

  async #stepMode(): Promise<void> {
    const mode = this.#all.get("mode");
    if (!mode) return;
    const { choices, current } = mode;
    const next = choices[(choices.findIndex(({ id }) => id === current) + 1) % choices.length];
    try {
      if (next) await this.#choose("mode", mode, next);
    } catch (error) {
      const text = `The agent did not take the mode ${next?.name}: ${asText(error)}`;
      this.channel.emit({ type: "notice", level: "warning", text });
    }
  }

  #picker(name: string, setting: Setting): SlashCommand {
    const { label, choices } = setting;
    const run: SlashCommand["run"] = async (argument, { ask, emit }) => {
      const options = choices.map(({ name: title, description }) => ({
        label: title,
        description,
      }));
      const now = choices.find(({ id }) => id === setting.current);
      const question = `Which ${label}?${now ? ` It is ${now.name}.` : ""}`;
      const [wanted] = argument ? [argument] : await ask({ question, options });
      if (wanted === undefined) return;
      const choice = choices.find(
        ({ id, name: title }) => id === wanted || title.toLowerCase() === wanted.toLowerCase(),
      );
      if (!choice) {
        const offered = choices.map(({ id }) => asText(id)).join(", ");
        throw new Error(`there is no ${label} "${wanted}". The agent offers ${offered}.`);
      }
      await this.#choose(name, setting, choice);
      // The status line shows only the mode and the model.
      if (name !== "mode" && name !== "model")
        emit({ type: "notice", text: `The ${label} is ${choice.name}.` });
    };
    return { name, description: `choose the ${label}`, run };
  }
}
