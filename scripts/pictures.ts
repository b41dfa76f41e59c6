import "../apps/session/src/preload";

// A static import would be read before the preload has run.
await (await import("./pictures/index")).writePictures();
