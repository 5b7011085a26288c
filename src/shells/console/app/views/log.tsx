import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useView } from "../live.ts";
import { Steady } from "../parts/steady.tsx";
import { Time } from "../parts/time.tsx";

export function Log(): JSX.Element {
  const [search, setSearch] = useState({ q: "", from: "", until: "" });
  const [before, setBefore] = useState<string>();
  const log = useView("log", String(new URLSearchParams({ ...search, ...(before && { before }) })));
  const change = (part: Partial<typeof search>): void => {
    setSearch({ ...search, ...part });
    setBefore(undefined);
  };
  const oldest = String(log?.entries.at(-1)?.id);
  return (
    <section class="card" aria-label="Log">
      <div class="actions search">
        <input
          type="search"
          aria-label="Search the log"
          placeholder="Search: a name, a code, any words"
          value={search.q}
          onInput={({ currentTarget }) => change({ q: currentTarget.value })}
        />
        <label>
          From{" "}
          <input
            type="date"
            value={search.from}
            onInput={({ currentTarget }) => change({ from: currentTarget.value })}
          />
        </label>
        <label>
          Through{" "}
          <input
            type="date"
            value={search.until}
            onInput={({ currentTarget }) => change({ until: currentTarget.value })}
          />
        </label>
        <a class="button" href={`api/log.csv?${new URLSearchParams(search)}`} download>
          Export CSV
        </a>
      </div>
      {log && (
        <Steady
          key={JSON.stringify([search, before])}
          class="rows entries"
          items={log.entries}
          keyOf={({ id }) => id}
          empty={
            search.until && search.from > search.until
              ? "The last day is before the first."
              : "Nothing in the log matches."
          }
        >
          {({ at, who, what, text }) => (
            <>
              <Time at={at} seconds />
              <strong>{what}</strong>
              <span class="text">{text}</span>
              <span class="quiet">{who}</span>
            </>
          )}
        </Steady>
      )}
      <div class="actions">
        {before && (
          <button type="button" onClick={() => setBefore(undefined)}>
            Newest
          </button>
        )}
        {log?.hasOlder && (
          <button type="button" onClick={() => setBefore(oldest)}>
            Older
          </button>
        )}
      </div>
    </section>
  );
}
