import pg from "pg";

/** Whether an error means that the database can take nothing just now, rather than that a statement was wrong. */
export function isOutage(error: unknown): boolean {
  if (error instanceof pg.DatabaseError) return /^(08|53|57|58|25P03)/.test(error.code ?? "") || isReadOnly(error);
  if (error instanceof AggregateError) return error.errors.some(isOutage);
  return error instanceof Error && ("syscall" in error || /connect|not queryable/i.test(error.message));
}

export function isReadOnly(error: unknown): boolean {
  return error instanceof pg.DatabaseError && error.code === "25006";
}

export function isDiskFull(error: unknown): boolean {
  return error instanceof pg.DatabaseError && error.code === "53100";
}
