/**
 * How people put things. CODE is the page's code, and ENGINE and FIRE are filled in too. Some are clear, some are
 * misspelt, and some open with a word that means the opposite.
 */
export const ANSWERS = {
  page: {
    yes: [
      ...["ack CODE", "ACK CODE", "Ack CODE.", "ack CODE; on my way to the office", "copy CODE", "CODE copy"],
      ...["ack", "copy", "Copy that", "10-4", "ok", "got it thanks", "omw", "yes", "1", "👍", "enterado"],
      ...["akc CODE", "no problem, I got it", "Ack\n\nSent from my iPhone", "yep rolling out of bed now"],
    ],
    no: [
      ...["unable CODE", "UNABLE CODE", "unable CODE out of the area", "CODE unable"],
      ...["unable", "no", "2", "can't", "out of town", "sorry, I'm off today", "no puedo"],
      ...[
        "unabel CODE",
        "ok but I'm in Idaho on a roll",
        "copy, can't make it",
        "yeah no",
        "got it, not me though",
      ],
    ],
  },
  offer: {
    yes: [
      ...["accept CODE", "ACCEPT CODE", "Accept CODE thanks", "yes CODE"],
      ...["accept", "yes", "we'll take it", "1", "acept CODE", "no problem we can go", "count us in"],
    ],
    no: [
      ...["decline CODE", "DECLINE CODE", "decline CODE; no engine boss"],
      ...[
        "decline",
        "no",
        "pass",
        "no crew",
        "2",
        "declien CODE",
        "ok, we'll have to pass",
        "would accept but no boss",
      ],
    ],
  },
};

export const STATUSES = {
  "en-route": [
    "ENGINE en route",
    "ENGINE enroute CODE",
    "ENGINE rolling",
    "ENGINE responding to FIRE",
    "ENGINE en rute",
  ],
  "on-scene": [
    "ENGINE on scene",
    "ENGINE on scene CODE",
    "ENGINE arrived",
    "ENGINE on scene, 1/10 acre in duff",
    "ENGINE on sceen",
  ],
  returning: ["ENGINE returning", "ENGINE RTB", "status ENGINE returning", "ENGINE en route to quarters"],
  "in-quarters": ["ENGINE in quarters", "ENGINE at station", "ENGINE back in quarters", "ENGINE in qtrs"],
};

/** None of these is an answer, a status or a command. */
export const CHATTER = [
  "is the gate code still 4410?",
  "who has the keys to ENGINE",
  "ENGINE will be en route in an hour if the pump gets fixed",
  "is ENGINE on scene yet?",
  "ENGINE not en route yet",
  "let me check with the crew",
  "maybe",
  "ok I'll ask around and get back to you",
  "close to the trailhead now",
  "yes honey I'll pick up milk",
  "accept my apologies for the late timesheet",
];

export const DISTRESS = ["mayday mayday", "firefighter down on the east flank", "we are trapped above the road"];

export function fillIn(wording: string, words: Record<string, string>): string {
  return wording.replace(/CODE|ENGINE|FIRE/g, (blank) => words[blank]);
}

/** One of the ways to name E-654. */
export function callSign(dice, engine: string): string {
  const number = engine.slice("E-".length);
  return dice.pick([engine, number, `e${number}`, `Engine ${number}`]);
}
