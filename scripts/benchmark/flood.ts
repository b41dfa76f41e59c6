export const FLOOD = { bytes: 50_000_000, chunks: 50_000, chunksPerSecond: 10_000 };
