// Being wrong here costs a dispatcher a phone call, so the words are judged generously. A `*` stands for any ending.

/** A life is in danger now. Dispatch is called, whatever else the message says or does. */
const DISTRESS = `mayday*, may day, m a y d a y, maday, mayyday, mayady, maydy, maydai, madyay, sos, s o s, emergency traffic, iwi,
  incident within*, entrap*, trapped, burnover*, burn over, burned over, burnt over, deploy* shelter*, fire shelter*,
  our shelters, in shelters, shelter* deploy*, firefighter* down, firefighter is down, fire fighter* down, ff down,
  ff is down, man down, member down, member is down, crewmember down, person down, guy* is down, medevac*, medivac*,
  medvac*, med evac*, cpr, not breathing, no pulse, socorro, atrapad*, rodeados, bombero caido, no respira, we (?:are|re) deploying(?= ?$)`;

/** Someone is hurt. Dispatch is called, even if the words are only the note of an answer or a status. */
const HURT = `injur*, injry, injuy, hurt*, wounded, got burned, got burnt, badly burned, burned bad*, degree burn*, bleeding,
  unconscious, unresponsive, passed out, seizure*, chest pain*, heart attack, heat stroke, heatstroke, heat exhaustion,
  anaphyla*, snake bit*, snakebit*, broken leg, broken arm, broken ankle, broke his, broke her, broke my, (?:fell|came down|rolled) on (?:me|my|him|her|one of),
  can ?(?:t|not) breathe?, trouble breathing, cut (?:his|her|my|their) (?:leg|arm|hand|foot|knee|thigh|head|face|neck), struck by a, hit by a, send ambulance, send an ambulance, need ambulance, need an ambulance,
  need ems, send ems, need a medic, herid*, lastim*, lesion*, quemadura*, inconsciente`;

/** Someone may be hurt, or in the fire's way. These are everyday work too, so they count only in words not acted on. */
const ALARM = `collapsed, cardiac, fatal*, casualt*, ambulance*, medic, medics, paramedic*, life flight, accident, crash*,
  rollover, rolled over, missing person*, missing firefighter*, unaccounted, cut off, overrun, evac*, emergency, need help,
  send help, help me, help us, emergencia, accidente, ambulancia, auxilio, ayud*`;

/** A cry that is known by its form. A bare HELP is the carriers' word for the list of commands. */
const CRY = /^\W*(?:help+\s*!|911\W*$)|🆘/i;

/** "In an emergency, call 911" is in every out-of-office answer, and an emergency contact is no emergency. */
const NO_EMERGENCY =
  /\b(?:if (?:this|it|you) \w+(?: having)? an?|in case of(?: an)?|in an|for an?|non) emergency\b|\bif you need help\b|\bemergency (?:contact|manage\w*|services?|operations)\b|\bby accident\b/g;
const NOBODY = /\b(?:no|non|not|nobody|no one|negative|without)(?: known| reported| one| is| was)* \w+/g;

function patternOf(...lists: string[]): RegExp {
  return new RegExp(`\\b(?:${lists.join(", ").split(/,\s+/).join("|").replaceAll("*", "\\w*")})\\b`);
}

const [IN_DISTRESS, IS_HURT, ALARMING] = [patternOf(DISTRESS), patternOf(HURT), patternOf(HURT, ALARM)];

export function soundsDistress(text: string): boolean {
  return CRY.test(text) || IN_DISTRESS.test(plainWords(text));
}

/** "No injuries" is part of many a size-up. In "no, injured" the no is about something else. */
export function soundsHurt(text: string): boolean {
  const affirmed = text.split(/[,;.!?\n]/).map((clause) => plainWords(clause).replace(NOBODY, ""));
  return soundsDistress(text) || IS_HURT.test(plainWords(affirmed.join(" ")));
}

export function soundsAlarm(text: string): boolean {
  return soundsDistress(text) || ALARMING.test(plainWords(text));
}

function plainWords(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^a-z\d]+/g, " ")
    .replace(NO_EMERGENCY, "");
}
