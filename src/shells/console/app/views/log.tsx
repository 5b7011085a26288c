import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { TRAITS } from "../../../../kernel/channels.ts";
import { describeSpan, Time } from "../parts/time.tsx";
import { useView } from "../session.ts";

export function Log(): JSX.Element {
  const [search, setSearch] = useState<{ q: string; before?: string }>({ q: "" });
  const log = useView("log", String(new URLSearchParams(search)));
  const oldest = String(log?.entries.at(-1)?.id);
  return (
    <section class="card" aria-label="Log">
      <div class="actions search">
        <input
          type="search"
          aria-label="Search the log"
          placeholder="Search: a name, a code, any words"
          value={search.q}
          onInput={({ currentTarget }) => setSearch({ q: currentTarget.value })}
        />
        <a class="button" href={`api/log.csv?${new URLSearchParams({ q: search.q })}`} download>
          Export CSV
        </a>
      </div>
      {log?.entries.length === 0 && <p class="empty">Nothing in the log matches.</p>}
      <ul class="rows entries">
        {log?.entries.map(({ id, at, actorName, via, event, text }) => (
          <li key={id}>
            <Time at={at} seconds />
            <span>
              {actorName} <span class="quiet">{via}</span>
            </span>
            <span class="quiet">{event}</span>
            <span class="text">{text}</span>
          </li>
        ))}
      </ul>
      <div class="actions">
        {search.before && (
          <button type="button" onClick={() => setSearch({ q: search.q })}>
            Newest
          </button>
        )}
        {log?.hasOlder && (
          <button type="button" onClick={() => setSearch({ ...search, before: oldest })}>
            Older
          </button>
        )}
      </div>
    </section>
  );
}

export function Report(): JSX.Element | null {
  const report = useView("report");
  if (!report) return null;
  return (
    <section class="card" aria-label="Report">
      <h2>Pages of the last {report.days} days</h2>
      <p class="quiet">An acknowledgement counts for the channel that it came by.</p>
      <table>
        <thead>
          <tr>
            <th>Person</th>
            <th>By</th>
            <th>Pages</th>
            <th>Failed</th>
            <th>Acked</th>
            <th>Median to ack</th>
          </tr>
        </thead>
        <tbody>
          {report.rows.map(({ name, channel, sent, failed, acknowledged, medianSeconds }) => (
            <tr key={`${name} ${channel}`} class={name ? undefined : "total"}>
              <td>{name ?? "Everyone"}</td>
              <td>{TRAITS[channel].label}</td>
              <td>{sent}</td>
              <td class={failed > 0 ? "trouble" : undefined}>{Math.round((100 * failed) / sent)}%</td>
              <td>{acknowledged}</td>
              <td>{medianSeconds === null ? "–" : describeSpan(medianSeconds * 1000)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
