import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { FormValues } from "../../../conversation/form.ts";
import type { ActionResult } from "../actions.ts";
import type { How } from "./acting.ts";
import type { ViewData } from "./api.ts";

export interface Opening {
  readonly form: string;
  readonly values?: FormValues | undefined;
}

export interface Session {
  readonly overview: ViewData<"overview">;
  readonly name: string;
  /** Runs a command, and shows its reply. */
  run(text: string, how?: How): Promise<ActionResult>;
  open(opening: Opening): void;
  /** Goes to a view at once, so that the very next key is typed into it. */
  go(view: string): void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("There is no session");
  return session;
}
