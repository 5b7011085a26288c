/** The kind of its page. Stored, so never renamed. */
export const CALL_OUT = "call-out";

export interface CallOutRow {
  pageId: string;
  /** What its owner knows it by, such as "recall". Stored, so never renamed. */
  purpose: string;
  /** Who is called, or what the call is called. */
  name: string;
  need: string;
  /** Null when no number was asked for. */
  needed: number | null;
  /** Once it is filled, those who have not answered are told, and no more are counted. */
  tellsTheRest: boolean;
  endedAt: Date | null;
}

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    callOuts: CallOutRow;
  }
}
