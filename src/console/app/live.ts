import { useEffect, useRef, useState } from "preact/hooks";
import { ApiError, call, type ViewData, type ViewName } from "./api.ts";

const SILENCE_MS = 4000;
/** Some things change with the time alone, such as which day it is. */
const REFRESH_MS = 30_000;

export interface Pulse {
  /** Changes when there may be something new to show. */
  readonly version: string;
  /** By the gateway's clock, to the second. */
  readonly now: number;
  /** When it was last heard from, while the connection is lost. */
  readonly lostSince: number | undefined;
}

/** Listens to the gateway, and takes silence for a lost connection whatever the browser thinks. */
export function usePulse(): Pulse {
  const [pulse, setPulse] = useState<Pulse>({ version: "", now: Date.now(), lostSince: undefined });
  useEffect(() => {
    let source: EventSource;
    let watchdog: number;
    const listen = (): void => {
      source?.close();
      source = new EventSource("api/live");
      source.onmessage = ({ data }: MessageEvent<string>) => {
        const heard = JSON.parse(data) as { version: string; now: number };
        const [version, now] = [
          `${heard.version} ${Math.floor(heard.now / REFRESH_MS)}`,
          heard.now - (heard.now % 1000),
        ];
        setPulse((old) =>
          old.version === version && old.now === now && !old.lostSince
            ? old
            : { version, now, lostSince: undefined },
        );
        expectMore();
      };
      expectMore();
    };
    const expectMore = (): void => {
      clearTimeout(watchdog);
      watchdog = window.setTimeout(() => {
        setPulse((old) => ({ ...old, version: `lost ${Date.now()}`, lostSince: old.lostSince ?? old.now }));
        listen();
      }, SILENCE_MS);
    };
    listen();
    return () => {
      clearTimeout(watchdog);
      source.close();
    };
  }, []);
  return pulse;
}

export interface Fetched<T> {
  readonly data: T | undefined;
  readonly error: ApiError | undefined;
}

/** Fetches again whenever `version` changes: one request at a time, and always once more after the last change. */
export function useFetched<T>(fetcher: () => Promise<T>, version: string): Fetched<T> {
  const [state, setState] = useState<Fetched<T>>({ data: undefined, error: undefined });
  const work = useRef({ fetcher, running: false, stale: false }).current;
  work.fetcher = fetcher;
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
  }, [version, work]);
  return state;
}

export function fetchView<Name extends ViewName>(name: Name, query = ""): Promise<ViewData<Name>> {
  return call(`views/${name}?${query}`);
}
