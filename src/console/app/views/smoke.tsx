import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Legal } from "../../../location/types.ts";
import { call, messageOf, newKey, type ViewData } from "../api.ts";
import { useFetched } from "../live.ts";
import { Badge, CHANNEL_NAMES, Warning } from "../parts/badge.tsx";
import { Completing, lastWord, matching } from "../parts/completing.tsx";
import { PageCard } from "../parts/page-card.tsx";
import { useSession } from "../session.ts";

const BLANK = { responseZone: "", location: "", legal: "", resources: "", remarks: "" };
type Report = typeof BLANK;

interface Preview {
  readonly text: string;
  readonly segments: number;
  readonly legal: Legal;
  readonly warnings: string[];
  readonly recipients: { id: string; name: string; channels: (keyof typeof CHANNEL_NAMES)[] }[];
}

interface Filed {
  readonly page: { code: string };
  readonly warnings: string[];
  readonly radioScript: string;
  readonly next?: string;
}

/** A half-typed report outlives a look at another view. */
let draft = { report: BLANK, key: newKey() };

export function Smoke({ pages }: { pages: ViewData<"pages"> | undefined }): JSX.Element {
  const { overview, version } = useSession();
  const [report, setReport] = useState(draft.report);
  const [filed, setFiled] = useState<Filed>();
  const [problem, setProblem] = useState("");
  const first = useRef<HTMLInputElement>(null);
  useEffect(() => first.current?.focus(), []);

  const isBlank = Object.values(report).every((value) => !value.trim());
  const preview = useFetched(
    async () => (isBlank ? undefined : call<Preview>("smoke-reports/preview", report)),
    `${version} ${JSON.stringify(report)}`,
  );
  const change = (values: Partial<Report>): void => {
    // The key goes with the words, so the same report sent twice, by a double click or a retry, is paged once.
    draft = { report: { ...draft.report, ...values }, key: newKey() };
    setReport(draft.report);
  };

  async function send(event: Event): Promise<void> {
    event.preventDefault();
    const sending = draft;
    if (Object.values(sending.report).every((value) => !value)) return;
    try {
      setFiled(await call<Filed>("smoke-reports", sending.report, { key: sending.key }));
      setProblem("");
      if (draft === sending) change(BLANK);
      first.current?.focus();
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  /** Enter moves on, so that a slip does not page half a report. Ctrl+Enter sends from anywhere. */
  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLFormElement }): void {
    if (event.key !== "Enter") return;
    if (event.ctrlKey || event.metaKey) return void send(event);
    if (!(event.target instanceof HTMLInputElement)) return;
    const completedResource = event.defaultPrevented && event.target.id === "resources";
    event.preventDefault();
    const controls = [...event.currentTarget.querySelectorAll<HTMLElement>("input, button")];
    if (!completedResource) controls[controls.indexOf(event.target) + 1]?.focus();
  }

  const field = (name: keyof Report, label: string, placeholder: string): JSX.Element => (
    <>
      <label for={name}>{label}</label>
      <input
        id={name}
        autocomplete="off"
        placeholder={placeholder}
        value={report[name]}
        onInput={({ currentTarget }) => change({ [name]: currentTarget.value })}
      />
    </>
  );
  const sent = pages?.find(({ code }) => String(code) === filed?.page.code);

  return (
    <>
      <div class="columns">
        <form class="card fields" onSubmit={send} onKeyDown={onKeyDown}>
          <h2>Smoke report</h2>
          <label for="zone">Response zone</label>
          <Completing
            id="zone"
            inputRef={first}
            value={report.responseZone}
            onChange={(responseZone) => change({ responseZone })}
            complete={(typed) => matching(overview.zones, typed).map((name) => ({ value: name, label: name }))}
          />
          {field("location", "Location", "The place, as people know it")}
          {field("legal", "Legal", "Township, range and section, or lat/long")}
          <label for="resources">IA resources</label>
          <Completing
            id="resources"
            placeholder="Leave empty for the plan's"
            value={report.resources}
            onChange={(resources) => change({ resources })}
            complete={(typed) => lastWord(overview.resources, typed)}
          />
          {field("remarks", "Remarks", "Shown in chat and email")}
          <div class="actions">
            <button type="submit" class="primary">
              Send page
            </button>
            <span class="quiet">or Ctrl+Enter</span>
          </div>
          {problem && (
            <p class="notice bad" role="alert">
              {problem}
            </p>
          )}
        </form>
        <section class="card" aria-label="Preview" aria-live={isBlank ? "polite" : "off"}>
          {isBlank && filed ? (
            <>
              <h2>Page {filed.page.code} is on its way</h2>
              <pre class="script radio">{filed.radioScript}</pre>
              {filed.next && <p>Next: {filed.next}</p>}
              {filed.warnings.map((warning) => (
                <Warning key={warning}>{warning}</Warning>
              ))}
            </>
          ) : (
            <Previewed
              preview={isBlank || preview.error ? undefined : preview.data}
              problem={preview.error?.message}
            />
          )}
        </section>
      </div>
      {sent && <PageCard page={sent} open />}
    </>
  );
}

function Previewed({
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
  const { text, segments, legal, recipients, warnings } = preview;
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
      {warnings.map((warning) => (
        <Warning key={warning}>{warning}</Warning>
      ))}
      <h3>Goes to</h3>
      <ul class="names">
        {recipients.map(({ id, name, channels }) => (
          <li key={id}>
            {name}{" "}
            {channels.length > 0 ? (
              <span class="quiet">{channels.map((channel) => CHANNEL_NAMES[channel]).join(", ")}</span>
            ) : (
              <Badge tone="bad">cannot be reached</Badge>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
