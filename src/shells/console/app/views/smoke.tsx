import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { noteActed } from "../acting.ts";
import { call, messageOf, newKey } from "../api.ts";
import { useFetched, useLive, useView } from "../live.ts";
import { ReportingMap } from "../map/reporting.tsx";
import { Controls } from "../parts/actions.tsx";
import { noteOwn } from "../parts/alerts.tsx";
import { Warning } from "../parts/badge.tsx";
import { Completing, lastWord, matching } from "../parts/completing.tsx";
import { PageCard } from "../parts/page-card.tsx";
import { type Preview, Previewed } from "../parts/preview.tsx";
import { useSession } from "../session.ts";
import type { Filed, Report } from "../smoke-draft.ts";
import { BLANK, changeReport, hasNoWords, keepDesk, readDesk } from "../smoke-draft.ts";

export function Smoke(): JSX.Element {
  const { overview } = useSession();
  const { version, refresh } = useLive();
  const [{ report, filed }, setDesk] = useState(readDesk);
  const [problem, setProblem] = useState("");
  const first = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => first.current?.focus(), []);

  const isBlank = hasNoWords(report);
  const preview = useFetched(
    async () => (isBlank ? undefined : call<Preview>("smoke-reports/preview", report)),
    `${version} ${JSON.stringify(report)}`,
  );
  const change = (values: Partial<Report>): void => setDesk(changeReport(values));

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
      const left = desk.key === key ? { report: BLANK, key: newKey() } : desk;
      setDesk(keepDesk({ ...left, filed: { ...rest, page: { code: page.code } } }));
      noteOwn(`fire ${page.code}`);
      noteActed();
      refresh();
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
  const shown = isBlank || preview.error ? undefined : preview.data;
  const position = shown?.position ? { ...shown.position, radiusMiles: 0 } : undefined;
  const drafted = position ? [{ name: "This report", position, outline: shown?.outline ?? [] }] : [];

  const twin = overview.needs.find(({ key }) => key === `duplicate ${filed?.page.code}`);
  const next = overview.fires.find(({ code }) => String(code) === filed?.page.code)?.next;

  return (
    <>
      <div class="columns">
        <form class="card fields" onSubmit={send} onKeyDown={onKeyDown}>
          <h2>
            Smoke report <kbd>S</kbd>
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
          <div role="status">
            {shown?.duplicateOf && (
              <p class="notice warn">
                <strong>{shown.warnings[0]}</strong>{" "}
                <a href={`#incidents/${shown.duplicateOf}`}>Look at {shown.duplicateOf}</a>, or send this as another
                fire.
              </p>
            )}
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
              {next && (
                <p class="actions">
                  <span class="quiet">Next</span> {next.question}{" "}
                  <Controls controls={next.controls} of={`next for ${filed.page.code}`} />
                </p>
              )}
              {filed.warnings.map((warning) => (
                <Warning key={warning}>{warning}</Warning>
              ))}
              {twin && (
                <p class="actions">
                  <Controls controls={twin.controls} of={twin.title} />
                </p>
              )}
            </>
          ) : (
            <Previewed
              preview={shown}
              problem={preview.error?.mayPass ? "No preview: Toneout is not answering." : preview.error?.message}
            />
          )}
        </section>
        {overview.me.isOfficer && (
          <section class="panel map" aria-label="Map">
            <ReportingMap
              marks={[...overview.fires, ...drafted]}
              about={position && drafted}
              onLegal={(legal) => change({ legal })}
            />
          </section>
        )}
      </div>
      {filed && <Sent code={filed.page.code} />}
    </>
  );
}

function Sent({ code }: { code: string }): JSX.Element | null {
  const [page] = useView("pages", `code=${code}`) ?? [];
  return page ? <PageCard key={page.code} page={page} isOpen /> : null;
}
