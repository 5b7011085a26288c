import { asPerson } from "../center/actors.ts";
import type { ChannelName } from "../kernel/channels.ts";
import { SECOND, within } from "../kernel/clock.ts";
import type { Operator } from "../kernel/operations/operation.ts";
import type { Command, CommandContext } from "./command.ts";
import { asTheyAre, completing } from "./fields.ts";
import type { BlankForm, FieldOption, FormValues, NamedForm } from "./form.ts";
import { blankOf, formsFor, withoutOptions } from "./form.ts";

const OPTIONS_WITHIN_MS = SECOND / 2;

interface Sender {
  readonly channel: ChannelName;
  readonly from: string;
}

/** The commands' forms, as a chat app asks for them while someone fills one in. Nothing here is stored. */
export class ChatForms {
  readonly #operator: Operator;
  readonly #commands: () => Command[];

  constructor(operator: Operator, commands: () => Command[]) {
    this.#operator = operator;
    this.#commands = commands;
  }

  /** The form that these words open, if this sender may use it: `form NAME` or, for some, the name alone. */
  async open(origin: Sender, words: string): Promise<BlankForm | undefined> {
    const [, asked, name] = /^(form )?(.*)/.exec(words) ?? [];
    const found = this.#formFor(origin, name);
    if (!found || !(asked || found.form.opensAlone)) return undefined;
    return (await this.#withOptions(found, {})) ?? withoutOptions(found, found);
  }

  /** `values` is all that has been typed so far, in this field too. */
  async suggest(origin: Sender, name: string, fieldName: string, values: FormValues): Promise<FieldOption[]> {
    const found = this.#formFor(origin, name);
    const field = found?.form.fields.find((candidate) => candidate.name === fieldName);
    const typed = values[fieldName] ?? "";
    if (!found || !field) return [];
    if (!field.options) return asTheyAre(field.suggest?.(found, typed) ?? []);
    const blank = (await this.#withOptions(found, values))?.fields.find(
      (candidate) => candidate.name === fieldName,
    );
    return blank ? completing(blank, typed) : [];
  }

  #formFor({ channel, from }: Sender, name: string | undefined): (NamedForm & CommandContext) | undefined {
    const { center } = this.#operator;
    const person = center.personAt(channel, from);
    const actor = person && asPerson(person, channel);
    const found = actor && formsFor(this.#commands(), { actor, center }).find((each) => each.name === name);
    return found && { ...found, actor, center };
  }

  /** Chat waits only moments, so a form does without its options sooner than not open. */
  async #withOptions(found: NamedForm & CommandContext, values: FormValues): Promise<BlankForm | undefined> {
    if (!found.form.fields.some(({ options }) => options)) return undefined;
    const reading = this.#operator.inspect(found.actor, (op) => blankOf(op, found, values));
    return within(
      OPTIONS_WITHIN_MS,
      reading.catch(() => undefined),
    );
  }
}
