import type { Fields, SessionEvent, SlashCommand } from "#model";
import { asFields, asList, asText } from "#model";
import { asId, asString, isFields } from "#text";

type Setting = {
  current?: unknown;
  choices: { id: unknown; name: string; description?: string }[];
  request(id: unknown): [method: string, parameters: Fields];
};

const choicesIn = (list: unknown, key: string): Setting["choices"] =>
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

/** An agent's modes, models and slash commands, as its messages tell of them. */
export class AgentSettings {
  #settings = new Map<"mode" | "model", Setting>();
  #commands: SlashCommand[] = [];

  /** Reads a response or a session update, and says whether it was about any of these. */
  read(fields: Fields): boolean {
    const { modes, models, configOptions, currentModeId, availableCommands } = fields;
    if (isFields(modes)) {
      this.#settings.set("mode", {
        current: modes.currentModeId,
        choices: choicesIn(modes.availableModes, "id"),
        request: (modeId) => ["session/set_mode", { modeId }],
      });
    }
    if (isFields(models)) {
      this.#settings.set("model", {
        current: models.currentModelId,
        choices: choicesIn(models.availableModels, "modelId"),
        request: (modelId) => ["session/set_model", { modelId }],
      });
    }
    for (const { category, id: configId, currentValue, options } of asList(configOptions).map(
      asFields,
    )) {
      if (category !== "mode" && category !== "model") continue;
      this.#settings.set(category, {
        current: currentValue,
        choices: choicesIn(options, "value"),
        request: (value) => ["session/set_config_option", { configId, value }],
      });
    }
    if (currentModeId !== undefined)
      Object.assign(this.#settings.get("mode") ?? {}, { current: currentModeId });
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
      mode: asId(this.#settings.get("mode")?.current),
      model: asId(this.#settings.get("model")?.current),
    };
  }

  /** `/mode` and `/model`, and then the agent's own commands. */
  commands(send: (method: string, parameters: Fields) => Promise<unknown>): SlashCommand[] {
    const pickers = [...this.#settings].map(([name, { choices, request }]): SlashCommand => {
      const run: SlashCommand["run"] = async (argument, { ask, emit }) => {
        const options = choices.map(({ name: label, description }) => ({ label, description }));
        const [wanted] = argument ? [argument] : await ask({ question: `Which ${name}?`, options });
        if (wanted === undefined) return;
        const choice = choices.find(
          ({ id, name: label }) => id === wanted || label.toLowerCase() === wanted.toLowerCase(),
        );
        if (!choice)
          throw new Error(
            `there is no ${name} "${wanted}". The agent offers ${choices.map(({ id }) => asText(id)).join(", ")}.`,
          );
        await send(...request(choice.id));
        Object.assign(this.#settings.get(name) ?? {}, { current: choice.id });
        emit(this.event);
      };
      return { name, description: `choose the ${name}`, run };
    });
    return [
      ...pickers,
      ...this.#commands.filter(({ name }) => !pickers.some((picker) => picker.name === name)),
    ];
  }
}
