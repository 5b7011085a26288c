import { PEOPLE, UNITS } from "../center.ts";
import { fact } from "../facts.ts";
import { CHATTER, callSign, DISTRESS, fillIn } from "../people/wordings.ts";
import type { Season } from "../season.ts";

/** Someone writes something that is neither an answer nor a command, whatever it looks like. */
export function chatter({ dice: all, people }: Season) {
  const dice = all.for("chatter");
  const { id, unit } = dice.pick(PEOPLE);
  const { engines } = UNITS.find((one) => one.id === unit) ?? UNITS[0];
  const text = fillIn(dice.pick(CHATTER), { ENGINE: callSign(dice, dice.pick(engines)) });
  return people.get(id).writes(text, { means: [] });
}

export function callForHelp({ dice: all, people }: Season) {
  const dice = all.for("distress");
  const lead = people.get(dice.pick(dice.pick(UNITS).leads));
  return lead.writes(dice.pick(DISTRESS), { means: [fact.alarm(lead.id)] });
}

export function pageLeaders({ dice, desk }: Season) {
  return desk.runs(`page urgent ${dice.for("pages").pick(UNITS).id}-leaders Call dispatch about lightning`);
}
