import { expect, test } from "vitest";
import { soundsAlarm, soundsDistress } from "../../src/conversation/alarms.ts";

test.for([
  "MAYDAY firefighter down",
  "may-day may-day",
  "Maydaymayday",
  "deploying shelters",
  "need a med-evac",
  "estamos atrapados",
  "mayyday",
  "S.O.S.",
  "🆘",
  "HELP!!",
  "911",
  "one of my guys is down",
  "deploying our fire shelters",
  "bombero caído",
])("%j is distress", (text) => {
  expect([soundsDistress(text), soundsAlarm(text)]).toEqual([true, true]);
});

test.for([
  "one injury",
  "sawyer got HURT",
  "need evac on the canyon road",
  "start evacuations",
  "Emergency!",
  "send an ambulance",
  "hay un herido",
  "evacuación ya",
  "sawyer got burned bad",
  "tree fell on my swamper",
  "need EMS",
  "ayúdenme",
  "hubo un accidente",
])("%j is an alarm", (text) => {
  expect([soundsDistress(text), soundsAlarm(text)]).toEqual([false, true]);
});

test.for([
  "the gate is locked",
  "I may stay a day",
  "sent that by accident",
  "who is our emergency contact",
  "If this is an emergency, call 911",
  "In case of emergency call the desk",
  "after this medical",
  "help",
  "thanks for the help!",
  "tell Larimer 911",
])("%j is neither", (text) => expect(soundsAlarm(text)).toBe(false));
