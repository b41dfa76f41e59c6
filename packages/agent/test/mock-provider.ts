// A preload that stands the mock model in for every model that a program names.
import { obedientModel } from "./mock-model";

globalThis.AI_SDK_DEFAULT_PROVIDER = { specificationVersion: "v4", languageModel: obedientModel };
