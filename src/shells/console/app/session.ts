import { createContext } from "preact";
import { useContext, useEffect } from "preact/hooks";
import type { Reply, ViewData, ViewName } from "./api.ts";
import { fetchView, type Pulse, useFetched } from "./live.ts";

export interface Session extends Pulse {
  readonly overview: ViewData<"overview">;
  /** Runs a command, and shows its reply above the command line. */
  run(text: string): Promise<Reply>;
  /** Whether something on the screen could not be brought up to date. */
  readonly isStale: boolean;
  /** Says that something is stale, until the function that it returns is called. */
  markStale(): () => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("There is no session");
  return session;
}

/** A view's data, kept up to date. */
export function useView<Name extends ViewName>(name: Name, query = ""): ViewData<Name> | undefined {
  const { version, markStale } = useSession();
  const { data, error } = useFetched(() => fetchView(name, query), `${version} ${query}`);
  const hasFailed = error !== undefined;
  useEffect(() => (hasFailed ? markStale() : undefined), [hasFailed, markStale]);
  return data;
}
