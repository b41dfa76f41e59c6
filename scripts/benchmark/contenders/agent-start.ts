export {};

const { runAgent } = await import(process.argv[2] ?? "");
await runAgent(async function* () {}, { title: "ctrl+c quit" });
