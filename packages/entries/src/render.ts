// `toolglow/render`: rows for any host, and documents.

export * from "#export";
export * from "#render";
