import { createContext } from "preact";
import { useCallback, useContext, useEffect, useRef, useState } from "preact/hooks";
import type { Beat } from "../beat.ts";
import { ApiError, call, type ViewData, type ViewName } from "./api.ts";

const SILENCE_MS = 4000;
const RETRY_MS = 1000;
/** Some things change with the time alone, such as which day it is. */
const REFRESH_MS = 30_000;

export interface Pulse {
  /** Changes when there may be something new to show. */
  readonly version: string;
  /** The gateway's own name for it, if the gateway has announced it. */
  readonly beat?: string;
  /** By the gateway's clock, to the second. */
  readonly now: number;
  /** When it was last heard from, while the connection is lost. */
  readonly lostSince: number | undefined;
  /** Has everything fetched again now, after a change that was made here. */
  refresh(): void;
}

/** Listens to the gateway, and takes silence for a lost connection whatever the browser thinks. */
export function usePulse(): Pulse {
  const [pulse, setPulse] = useState<Omit<Pulse, "refresh">>({
    version: "",
    now: Date.now(),
    lostSince: undefined,
  });
  const refresh = useCallback(
    () => setPulse((old) => ({ ...old, version: `asked ${performance.now()}`, beat: undefined })),
    [],
  );
  useEffect(() => {
    let isWanted = true;
    let watchdog: number;
    const expectMore = (): void => {
      clearInterval(watchdog);
      watchdog = window.setInterval(
        () =>
          setPulse((old) => ({
            ...old,
            version: `lost ${Date.now()}`,
            beat: undefined,
            lostSince: old.lostSince ?? old.now,
          })),
        SILENCE_MS,
      );
    };
    const hear = (beat: Beat): void => {
      if (!isWanted) return;
      const version = `${beat.version} ${Math.floor(beat.now / REFRESH_MS)}`;
      const now = beat.now - (beat.now % 1000);
      setPulse((old) =>
        old.version === version && old.now === now && !old.lostSince
          ? old
          : { version, beat: beat.version, now, lostSince: undefined },
      );
      expectMore();
    };
    expectMore();
    // The gateway sets the pace by holding each answer, since a hidden tab's own timers may run once a minute.
    void (async () => {
      for (let path = "live/first"; isWanted; path = "live")
        await call<Beat>(path, undefined, { withinMs: SILENCE_MS }).then(hear, (error: unknown) => {
          // The views are then refused too, which is how the end of a session is found.
          if (isWanted && error instanceof ApiError && error.status === 401) refresh();
          return new Promise((resolve) => setTimeout(resolve, RETRY_MS));
        });
    })();
    return () => {
      isWanted = false;
      clearInterval(watchdog);
    };
  }, [refresh]);
  return { ...pulse, refresh };
}

export interface Fetched<T> {
  readonly data: T | undefined;
  readonly error: ApiError | undefined;
}

/**
 * Fetches again whenever `version` changes: one request at a time, and always once more after the last change.
 * After a failure it keeps what it had, and tries again.
 */
export function useFetched<T>(fetcher: () => Promise<T>, version: string): Fetched<T> {
  const [state, setState] = useState<Fetched<T>>({ data: undefined, error: undefined });
  const work = useRef({ fetcher, running: false, stale: false }).current;
  work.fetcher = fetcher;
  const [retries, setRetries] = useState(0);
  useEffect(() => {
    if (!state.error?.mayPass) return;
    const timer = setTimeout(() => setRetries((count) => count + 1), RETRY_MS);
    return () => clearTimeout(timer);
  }, [state.error]);
  useEffect(() => {
    work.stale = true;
    if (work.running) return;
    void (async () => {
      for (work.running = true; work.stale; ) {
        work.stale = false;
        await work.fetcher().then(
          (data) => setState({ data, error: undefined }),
          (error: unknown) =>
            setState(({ data }) => ({
              data,
              error: error instanceof ApiError ? error : new ApiError(0, String(error)),
            })),
        );
      }
      work.running = false;
    })();
  }, [version, retries, work]);
  return state;
}

export function fetchView<Name extends ViewName>(name: Name, query = "", beat?: string): Promise<ViewData<Name>> {
  return call(`views/${name}?${query}`, undefined, { beat });
}

/** What the console and the wall display have in common. */
export interface Live extends Pulse {
  readonly timeZone: string;
  /** Whether something on the screen could not be brought up to date. */
  readonly isStale: boolean;
  /** Says that something is stale, until the function that it returns is called. */
  markStale(): () => void;
}

export const LiveContext = createContext<Live | undefined>(undefined);

export function useLive(): Live {
  const live = useContext(LiveContext);
  if (!live) throw new Error("Nothing is listening to the gateway");
  return live;
}

/** `hasFailed` is of the view that the provider fetches itself. */
export function useLiveValue(pulse: Pulse, timeZone: string, hasFailed: boolean): Live {
  const [staleViews, setStaleViews] = useState(0);
  const markStale = useCallback(() => {
    setStaleViews((count) => count + 1);
    return () => setStaleViews((count) => count - 1);
  }, []);
  return { ...pulse, timeZone, markStale, isStale: hasFailed || staleViews > 0 };
}

/** A view's data, kept up to date. */
export function useView<Name extends ViewName>(name: Name, query = ""): ViewData<Name> | undefined {
  const { version, beat, markStale } = useLive();
  const { data, error } = useFetched(() => fetchView(name, query, beat), `${version} ${query}`);
  const hasFailed = error !== undefined;
  useEffect(() => (hasFailed ? markStale() : undefined), [hasFailed, markStale]);
  return data;
}
