import twilio, { type Twilio } from "twilio";
import { shorten } from "../../src/kernel/wording/plain.ts";
import { type Channel, type Choice, type OutboundMessage, unlessAborted } from "../../src/paging/channel.ts";
import { callbackUrl, KEYPRESS_PATH, STATUS_PATH } from "./callbacks.ts";
import { resultOf } from "./errors.ts";

const TWIML_LIMIT = 4000;
const RING_FOR_S = 40;

export function voiceChannel(client: Twilio, from: string, publicUrl: string | undefined): Channel {
  return {
    name: "voice",
    from,
    takesAnswers: publicUrl !== undefined,
    async send(message, signal) {
      try {
        const creating = client.calls.create({
          from,
          to: message.to.address,
          twiml: fittedTwiml(message, publicUrl && callbackUrl(publicUrl, KEYPRESS_PATH, message)),
          timeout: RING_FOR_S,
          // A person hears the page at once, and voicemail after its greeting.
          machineDetection: "DetectMessageEnd",
          statusCallback: publicUrl && callbackUrl(publicUrl, STATUS_PATH, message),
        });
        return { kind: "accepted", providerId: (await unlessAborted(signal, creating)).sid };
      } catch (error) {
        return resultOf(error);
      }
    },
  };
}

/** Reads `text` twice and, where there are choices, waits for a key. Voicemail presses none. */
export function callTwiml(text: string, choices: readonly Choice[] = [], action?: string): string {
  const response = new twilio.twiml.VoiceResponse();
  if (choices.length === 0 || !action) {
    response.say({ loop: 2 }, text);
    return response.toString();
  }
  const keys = choices.map(({ label }, index) => `${label}: press ${index + 1}.`).join(" ");
  response
    .gather({ action, numDigits: 1, timeout: 8 })
    .say({ loop: 2 }, `${text}. ${keys} To hear it again: press star.`);
  response.say("No key was pressed, so this page is not acknowledged. Goodbye.");
  return response.toString();
}

/** Escaping can make a text several times longer. */
export function fittedTwiml(
  { text, choices }: Pick<OutboundMessage, "text" | "choices">,
  action: string | undefined,
): string {
  let twiml = callTwiml(text, choices, action);
  for (let length = text.length; twiml.length > TWIML_LIMIT && length > 0; length -= 50) {
    twiml = callTwiml(shorten(text, length), choices, action);
  }
  return twiml;
}
