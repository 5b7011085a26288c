import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { BlankField, BlankForm, FormValues } from "../../../../conversation/form.ts";
import type { ActionRequest, ActionResult } from "../../actions.ts";
import type { How } from "../acting.ts";
import { act, asControl, asFailure } from "../acting.ts";
import { newKey } from "../api.ts";
import { fetchView, useFetched } from "../live.ts";
import type { Opening } from "../session.ts";
import { useSession } from "../session.ts";
import { Dialog, submitting } from "./form.tsx";
import { FormField } from "./form-field.tsx";
import { Result } from "./reply.tsx";

/** The words in the last form that was closed unsent, as it is when an alert comes. They are there when it is opened again. */
let unsent: { key: string; typed: FormValues } | undefined;

interface Props extends Opening {
  /** The form as it can be drawn before its options have come. */
  readonly bare: BlankForm | undefined;
  /** With the result, if it was done. */
  onClose(result?: ActionResult): void;
}

/** Any command's form, drawn from the command's own declaration. A refusal leaves it open, with all that was typed. */
export function CommandForm({ form, values: preset = {}, bare, onClose }: Props): JSX.Element {
  const { overview } = useSession();
  const draftKey = JSON.stringify([form, preset]);
  const [given, setGiven] = useState(() => ({ ...preset, ...(unsent?.key === draftKey && unsent.typed) }));
  const [refused, setRefused] = useState<ActionResult>();
  const [isBusy, setBusy] = useState(false);
  const sending = useRef({ how: asControl(), key: newKey() }).current;
  const element = useRef<HTMLFormElement>(null);

  // Its options follow what is chosen in it, and nothing else: no list may change while it is being picked from.
  const [chosen, setChosen] = useState(preset);
  const query = String(new URLSearchParams({ ...(chosen as Record<string, string>), form }));
  const { data: whole, error } = useFetched(() => fetchView("form", query), query);
  const blank = whole ?? bare;
  const { fields, values } = filledIn(blank?.fields ?? [], given);

  const [isQueued, setQueued] = useState(false);
  useLayoutEffect(() => {
    if (isQueued) element.current?.requestSubmit();
    if (document.activeElement?.closest("[data-field]")) return;
    const first = fields.find(({ name }) => !values[name]);
    const target = element.current?.querySelector<HTMLElement>(
      first ? `[data-field="${first.name}"] :is(input, select)` : "[type=submit]",
    );
    // Until then the keys must not fall on Back.
    (target ?? element.current)?.focus();
  }, [blank !== undefined, whole !== undefined]);

  function change(field: BlankField, value: string): void {
    sending.key = newKey();
    setRefused(undefined);
    // What was ticked of one incident or unit is not there to untick under another.
    const later =
      field.options && !field.isList ? fields.slice(fields.indexOf(field) + 1).filter(({ isList }) => isList) : [];
    const kept = Object.entries(given).filter(([name]) => !later.some((list) => list.name === name));
    setGiven({ ...Object.fromEntries(kept), [field.name]: value });
    if (!field.hasOptions)
      unsent = { key: draftKey, typed: { ...(unsent?.key === draftKey && unsent.typed), [field.name]: value } };
    if (field.options && !field.isList) setChosen({ ...chosen, [field.name]: value });
  }

  async function send(request: ActionRequest["request"], how: How): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    const result = await act(request, how, sending.key).then((answer) => {
      sending.key = newKey();
      return answer;
    }, asFailure);
    setBusy(false);
    if (!result.ok) return setRefused(result);
    unsent = undefined;
    onClose({ ...result, reply: result.reply.replace(/\nNext: .*$/, "") });
  }

  const title = overview.forms[form] ?? "";
  return (
    <Dialog title={title} closer="Back" onClose={() => onClose()}>
      {error && (
        <p class="notice bad" role="alert">
          {error.message}
        </p>
      )}
      {blank && (
        <form
          ref={element}
          class="command"
          tabIndex={-1}
          onSubmit={submitting(() => (whole ? send({ form, values }, sending.how) : setQueued(true)))}
          onKeyDown={({ key, ctrlKey, metaKey }) =>
            key === "Enter" && (ctrlKey || metaKey) && element.current?.requestSubmit()
          }
        >
          {fields.map((field) => (
            <div
              key={field.name}
              data-field={field.name}
              class={field.hasOptions || field.isRequired || fields.length < 3 ? "wide" : undefined}
            >
              <FormField
                field={field}
                value={values[field.name] ?? ""}
                onChange={(value) => change(field, value)}
              />
            </div>
          ))}
          <div class="actions wide">
            <button type="submit" class="primary">
              {isBusy ? "Sending" : "Send"}
            </button>
            <kbd>Enter</kbd>
          </div>
          {refused && (
            <div role="alert" class="wide">
              <Result
                result={refused}
                insist={() => send({ form, values }, {})}
                choose={(text) => send({ text }, {})}
              />
            </div>
          )}
        </form>
      )}
    </Dialog>
  );
}

/** The fields that count, and their values: what was given, or else the usual options, or the only one there is. */
function filledIn(
  all: readonly BlankField[],
  given: FormValues,
): { fields: BlankField[]; values: Record<string, string> } {
  const fields: BlankField[] = [];
  const values: Record<string, string> = {};
  for (const field of all) {
    const { name, when, options = [], isRequired } = field;
    if (when && !when.slice(1).includes(values[when[0]] ?? "")) continue;
    const usual = isRequired && options.length === 1 ? options : options.filter(({ isUsual }) => isUsual);
    values[name] = given[name] ?? usual.map(({ value }) => value).join(", ");
    fields.push(field);
  }
  return { fields, values };
}
