import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { call, messageOf, newKey, type ViewData } from "../api.ts";
import { useFetched } from "../live.ts";
import { Warning } from "../parts/badge.tsx";
import { Completing, lastWord, matching } from "../parts/completing.tsx";
import { needsSomeone, PageCard } from "../parts/page-card.tsx";
import { type Preview, Previewed } from "../parts/preview.tsx";
import { useSession } from "../session.ts";

const BLANK = { responseZone: "", location: "", legal: "", resources: "", remarks: "" };
type Report = typeof BLANK;

interface Filed {
  readonly page: { code: string };
  readonly warnings: string[];
  readonly radioScript: string;
  readonly next?: string;
}

interface Desk {
  readonly report: Report;
  /** It goes with the words, so the same report sent twice, by a double click or a retry, is paged once. */
  readonly key: string;
  readonly filed?: Filed;
}

const DESK = "toneout.smoke";

/** A half-typed report, and the last one's radio script, outlive a look at another view and a reload. */
function readDesk(): Desk {
  return JSON.parse(sessionStorage.getItem(DESK) ?? "null") ?? { report: BLANK, key: newKey() };
}

export function Smoke({ pages }: { pages: ViewData<"pages"> | undefined }): JSX.Element {
  const { overview, version } = useSession();
  const [{ report, filed }, setDesk] = useState(readDesk);
  const [problem, setProblem] = useState("");
  const first = useRef<HTMLInputElement>(null);
  useEffect(() => first.current?.focus(), []);

  const isBlank = hasNoWords(report);
  const preview = useFetched(
    async () => (isBlank ? undefined : call<Preview>("smoke-reports/preview", report)),
    `${version} ${JSON.stringify(report)}`,
  );
  const keep = (desk: Desk): void => {
    sessionStorage.setItem(DESK, JSON.stringify(desk));
    setDesk(desk);
  };
  const change = (values: Partial<Report>): void => {
    const desk = readDesk();
    keep({ ...desk, report: { ...desk.report, ...values }, key: newKey() });
  };

  async function send(event: Event): Promise<void> {
    event.preventDefault();
    const { report, key, filed } = readDesk();
    if (hasNoWords(report)) {
      // Just after a report, this is the second half of a double click, and "not sent" would be untrue.
      if (!filed) setProblem("Nothing was sent: the form is empty.");
      return first.current?.focus();
    }
    try {
      const { page, ...rest } = await call<Filed>("smoke-reports", report, { key });
      const desk = readDesk();
      const next = desk.key === key ? { report: BLANK, key: newKey() } : desk;
      keep({ ...next, filed: { ...rest, page: { code: page.code } } });
      setProblem("");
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
          <h2>
            Smoke report <kbd>Alt+S</kbd>
          </h2>
          <label for="zone">Response zone</label>
          <Completing
            id="zone"
            inputRef={first}
            value={report.responseZone}
            onChange={(responseZone) => change({ responseZone })}
            complete={(typed) => matching(overview.zones, typed)}
          />
          {field("location", "Location", "The place, as people know it")}
          {field("legal", "Legal", "Township, range, section; or lat/long")}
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
            <kbd>Ctrl+Enter</kbd>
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
              <h2>Page {filed.page.code} is filed</h2>
              <pre class="script radio">{filed.radioScript}</pre>
              {filed.next && <p>Next: {filed.next}</p>}
              {filed.warnings.map((warning) => (
                <Warning key={warning}>{warning}</Warning>
              ))}
            </>
          ) : (
            <Previewed
              preview={isBlank || preview.error ? undefined : preview.data}
              problem={preview.error?.mayPass ? "No preview: Toneout is not answering." : preview.error?.message}
            />
          )}
        </section>
      </div>
      {sent && <PageCard key={sent.code} page={sent} open />}
      {pages
        ?.filter((page) => page !== sent && needsSomeone(page))
        .map((page) => (
          <PageCard key={page.code} page={page} open={false} />
        ))}
    </>
  );
}

function hasNoWords(report: Report): boolean {
  return Object.values(report).every((value) => !value.trim());
}
