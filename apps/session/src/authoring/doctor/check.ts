/** One finding. Whatever is not `ok` or `skipped` says how to put it right. */
export type Check = { id: string; summary: string } & (
  | { status: "ok" | "skipped"; fix?: undefined }
  | { status: "warning" | "failed"; fix: string }
);

export type Variables = Readonly<Record<string, string | undefined>>;

export const passedCheck = (id: string, summary: string): Check => ({ id, status: "ok", summary });

export const skipped = (id: string, summary: string): Check => ({ id, status: "skipped", summary });

export function warning(id: string, summary: string, fix: string): Check {
  return { id, status: "warning", summary, fix };
}

export function failedCheck(id: string, summary: string, fix: string): Check {
  return { id, status: "failed", summary, fix };
}
