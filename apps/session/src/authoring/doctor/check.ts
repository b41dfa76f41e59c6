/** One finding. Whatever is not `ok` or `skipped` says how to put it right. */
export type Check = { id: string; summary: string } & (
  | { status: "ok" | "skipped"; fix?: undefined }
  | { status: "warning" | "failed"; fix: string }
);

export type Variables = Readonly<Record<string, string | undefined>>;
