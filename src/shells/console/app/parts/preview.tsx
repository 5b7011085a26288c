import type { JSX } from "preact";
import type { ChannelName } from "../../../../kernel/channels.ts";
import { TRAITS } from "../../../../kernel/channels.ts";
import type { Legal } from "../../../../places/types.ts";
import { Badge, Warning } from "./badge.tsx";
import type { Fire } from "./fire.tsx";

export interface Preview {
  readonly text: string;
  readonly segments: number;
  readonly legal: Legal;
  readonly position: { latitude: number; longitude: number; legal: string | null; approximate: boolean } | null;
  readonly outline: Fire["outline"];
  readonly duplicateOf: number | null;
  readonly warnings: string[];
  readonly recipients: { id: string; name: string; channels: ChannelName[] }[];
}

/** A smoke report as it would go out. */
export function Previewed({
  preview,
  problem,
}: {
  preview: Preview | undefined;
  problem: string | undefined;
}): JSX.Element {
  if (!preview)
    return (
      <>
        <h2>The page</h2>
        <p class="quiet">{problem ?? "The exact text, and who will get it, show here as you type."}</p>
      </>
    );
  const { text, segments, legal, position, recipients, warnings } = preview;
  return (
    <>
      <h2>
        The page{" "}
        <Badge tone={segments === 1 ? "good" : "warn"}>
          {segments} segment{segments === 1 ? "" : "s"}
        </Badge>
      </h2>
      <pre class="script">{text}</pre>
      {legal.kind === "plss" && (
        <p>
          Legal read as township {legal.township}, range {legal.range}, section {legal.sections.join(", ")}.
        </p>
      )}
      {legal.kind === "coordinates" && (
        <p>
          Legal read as latitude {legal.latitude}, longitude {legal.longitude}.
        </p>
      )}
      {position && (
        <p>
          On the map{position.approximate && " (approximate)"}: {position.legal && `${position.legal}, at `}
          {position.latitude.toFixed(4)}, {position.longitude.toFixed(4)}.
        </p>
      )}
      {warnings.slice(preview.duplicateOf ? 1 : 0).map((warning) => (
        <Warning key={warning}>{warning}</Warning>
      ))}
      <h3>Goes to</h3>
      <ul class="names">
        {recipients.map(({ id, name, channels }) => (
          <li key={id}>
            {name}{" "}
            {channels.length > 0 ? (
              <span class="quiet">{channels.map((channel) => TRAITS[channel].label).join(", ")}</span>
            ) : (
              <Badge tone="bad">cannot be reached</Badge>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
