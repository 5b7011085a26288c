// Being wrong here costs a dispatcher a phone call, so the words are judged generously. A `*` stands for any ending.

/** A life is in danger now. Dispatch is called even if the words came with a command that ran. */
const DISTRESS = `mayday*, may day, sos, emergency traffic, iwi, incident within*, entrap*, trapped, burnover*, burn over,
  burned over, burnt over, deploy* shelter*, deploy* our shelter*, deploy* fire shelter*, shelter* deploy*, firefighter* down,
  fire fighter* down, ff down, man down, member down, crewmember down, person down, medevac*, medivac*, medvac*, med evac*,
  cpr, not breathing, socorro, atrapad*`;

/** Someone may be hurt or in the fire's way. Dispatch is called if Toneout did not act on the words. */
const ALARM = `injur*, hurt, wounded, burns, bleeding, unconscious, unresponsive, passed out, collapsed, seizure*, chest pain*,
  heart attack, cardiac, heat stroke, heatstroke, heat exhaustion, anaphyla*, snake bit*, snakebit*, broken leg, broken arm,
  fatal*, casualt*, ambulance*, medic, medics, paramedic*, life flight, accident, crash*, rollover, rolled over, struck by,
  hit by, missing person*, missing firefighter*, unaccounted, cut off, overrun, evac*, emergency, need help, send help,
  help me, help us, herid*, lesion*, emergencia, ambulancia, auxilio, ayuda`;

/** "In an emergency, call 911" is in every out-of-office answer, and an emergency contact is no emergency. */
const NO_EMERGENCY =
  /\b(?:if (?:this|it|you) \w+(?: having)? an?|in case of(?: an)?|in an|for an?|non) emergency\b|\bemergency (?:contact|manage\w*|services?|operations)\b|\bby accident\b/g;

function patternOf(phrases: string): RegExp {
  return new RegExp(`\\b(?:${phrases.split(/,\s+/).join("|").replaceAll("*", "\\w*")})\\b`);
}

const [IN_DISTRESS, ALARMING] = [patternOf(DISTRESS), patternOf(`${DISTRESS}, ${ALARM}`)];

export function soundsDistress(text: string): boolean {
  return IN_DISTRESS.test(plainWords(text));
}

export function soundsAlarm(text: string): boolean {
  return ALARMING.test(plainWords(text));
}

function plainWords(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^a-z\d]+/g, " ")
    .replace(NO_EMERGENCY, "");
}
