import type { JSX } from "preact";
import { TRAITS } from "../../../../kernel/channels.ts";
import { useView } from "../live.ts";
import { describeSpan } from "../parts/time.tsx";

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
