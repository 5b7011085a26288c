import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../../../kernel/wording/plain.ts";
import type { ImportReport } from "../../../../procedures/contract/inputs.ts";
import { call } from "../api.ts";
import { Warning } from "./badge.tsx";
import { Dialog, useAttempt } from "./form.tsx";

interface ImporterProps {
  /** The route that imports. Its preview is under it. */
  readonly path: string;
  readonly title: string;
  readonly hint: string;
  /** More for the request, whatever the file. */
  readonly extra?: object;
  /** A choice that goes into the request, by its field. */
  readonly option?: { readonly field: string; readonly label: string };
  onClose(): void;
}

/** Shows what a file would change, and changes nothing until that is agreed to. */
export function Importer({ path, title, hint, extra, option, onClose }: ImporterProps): JSX.Element {
  const { attempt, isBusy, refusal } = useAttempt();
  const [file, setFile] = useState<File>();
  const [isChosen, setChosen] = useState(false);
  const [shown, setShown] = useState<{ request: object; report: ImportReport; isDone?: boolean }>();

  function preview(next: File | undefined, choice: boolean): void {
    setFile(next);
    setChosen(choice);
    setShown(undefined);
    if (!next) return;
    void attempt(async () => {
      const request = {
        ...extra,
        ...(option && { [option.field]: choice }),
        name: next.name,
        content: await base64Of(next),
      };
      setShown({ request, report: await call(`${path}/preview`, request) });
    });
  }
  const apply = (request: object): Promise<boolean> =>
    attempt(async () => setShown({ request, report: await call(path, request), isDone: true }));

  return (
    <Dialog title={title} onClose={onClose}>
      <p class="quiet">{hint}</p>
      <label class="field">
        File
        <input
          type="file"
          disabled={isBusy}
          onChange={({ currentTarget }) => preview(currentTarget.files?.[0], isChosen)}
        />
      </label>
      {option && (
        <label class="tick">
          <input type="checkbox" disabled={isBusy} checked={isChosen} onChange={() => preview(file, !isChosen)} />{" "}
          {option.label}
        </label>
      )}
      {refusal}
      {shown && <Findings {...shown} />}
      {shown && !shown.isDone && shown.report.changes.length > 0 && (
        <div class="actions">
          <button type="button" class="primary" onClick={() => apply(shown.request)}>
            Make {counted(shown.report.changes.length, "change")}
          </button>
        </div>
      )}
    </Dialog>
  );
}

function Findings({ report, isDone }: { report: ImportReport; isDone?: boolean }): JSX.Element {
  const { changes, unchanged, problems, notes } = report;
  return (
    <>
      <p class={isDone ? "notice good" : "notice plain"} role="status">
        {counted(changes.length, "change")} {isDone ? "made" : "to make"}. Unchanged: {unchanged}.
        {problems.length > 0 &&
          ` ${counted(problems.length, "problem")}, which ${isDone ? "held up" : "will hold up"} nothing else.`}
      </p>
      {problems.map((text) => (
        <p key={text} class="notice bad">
          {text}
        </p>
      ))}
      {notes.map((text) => (
        <Warning key={text}>{text}</Warning>
      ))}
      <ul class="rows">
        {changes.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
    </>
  );
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. If it has changed, choose it again.`));
    reader.readAsDataURL(file);
  });
}
