import type { types, ViewOutput } from "@slack/bolt";
import type { BlankField, BlankForm, FieldOption, FormValues } from "../../src/conversation/form.ts";
import { shorten } from "../../src/kernel/wording/plain.ts";
import { plain } from "./blocks.ts";

export const FORM_CALLBACK = "form";

const MOST_OPTIONS = 100;
const LABEL_LIMIT = 75;

export function formView({ name, title, fields }: BlankForm): types.ModalView {
  return {
    type: "modal",
    callback_id: FORM_CALLBACK,
    private_metadata: name,
    title: plain(title),
    submit: plain("Send"),
    blocks: fields.map((field) => {
      // A modal shows every field, so it says when one counts.
      const hint = [field.hint, field.when && `Only with: ${field.when.slice(1).join(", ")}`]
        .filter(Boolean)
        .join(". ");
      return {
        type: "input",
        block_id: field.name,
        optional: !field.isRequired || field.when !== undefined,
        label: plain(field.label),
        ...(hint && { hint: plain(hint) }),
        element: elementOf(field),
      };
    }),
  };
}

/** With no options, or more than Slack takes, it is typed. */
function elementOf({ name: action_id, limit, isList, options = [] }: BlankField): types.InputBlockElement {
  if (options.length === 0 || options.length > MOST_OPTIONS)
    return { type: "plain_text_input", action_id, max_length: limit };
  const usual = options.filter(({ isUsual }) => isUsual).map(optionOf);
  const menu = { action_id, options: options.map(optionOf) };
  return isList
    ? { type: "multi_static_select", ...menu, ...(usual.length > 0 && { initial_options: usual }) }
    : { type: "static_select", ...menu, initial_option: usual[0] };
}

function optionOf({ value, label, hint }: FieldOption): types.PlainTextOption {
  return { value, text: plain(shorten(hint ? `${label}: ${hint}` : label, LABEL_LIMIT)) };
}

export function valuesIn({ state }: ViewOutput): FormValues {
  const inputs = Object.values(state.values).flatMap((block) => Object.entries(block));
  return Object.fromEntries(
    inputs.map(([name, { value, selected_option: one, selected_options: several }]) => [
      name,
      value ?? one?.value ?? several?.map((option) => option.value).join(", ") ?? "",
    ]),
  );
}
