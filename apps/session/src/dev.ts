import "./preload";

// A static import would be read before the preload has run.
await import("./main");
