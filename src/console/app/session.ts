import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Reply, ViewData, ViewName } from "./api.ts";
import { fetchView, type Pulse, useFetched } from "./live.ts";

export interface Session extends Pulse {
  readonly overview: ViewData<"overview">;
  /** Runs a command, and shows its reply above the command line. */
  run(text: string): Promise<Reply>;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("There is no session");
  return session;
}

/** A view's data, kept up to date. */
export function useView<Name extends ViewName>(name: Name, query = ""): ViewData<Name> | undefined {
  return useFetched(() => fetchView(name, query), `${useSession().version} ${query}`).data;
}
