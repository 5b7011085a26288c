import type { Twilio } from "twilio";
import type { IncomingPhoneNumberInstance } from "twilio/lib/rest/api/v2010/account/incomingPhoneNumber.js";
import type { ServiceInstance } from "twilio/lib/rest/messaging/v1/service.js";
import { messageOf } from "../../src/kernel/errors.ts";
import type { Check } from "../../src/shells/gateway/adapter.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { SMS_PATH, VOICE_PATH } from "./callbacks.ts";
import { resultOf } from "./errors.ts";
import { connect } from "./http-client.ts";
import { poolOf } from "./numbers.ts";

const MOST_SERVICES = 50;

interface Found {
  readonly problems: string[];
  readonly notes: string[];
}

/** The account, and then the road that a reply takes to this gateway from each number that texts come from. */
export const check: Check = async (settings) => {
  const { client, http } = connect(settings);
  try {
    const { status, type } = await client.api.v2010.account.fetch();
    const found: Found = { problems: [], notes: [] };
    if (status !== "active") found.problems.push(`the account is ${status}`);
    if (type === "Trial")
      found.problems.push(
        "the account is a trial, which texts and calls only numbers that have been verified. Upgrade it",
      );
    await checkSenders(client, settings, found).catch((error: unknown) =>
      found.notes.push(`its numbers and their webhooks could not be checked: ${resultOf(error).reason}`),
    );
    return found;
  } catch (error) {
    return { problems: [resultOf(error).reason] };
  } finally {
    await http.close();
  }
};

async function checkSenders(client: Twilio, settings: Settings, found: Found): Promise<void> {
  const { TWILIO_FROM: from, TWILIO_MESSAGING_SERVICE_SID: serviceSid, PUBLIC_URL: publicUrl } = settings;
  const own = from?.startsWith("+") ? await checkOwnNumber(client, from, settings, found) : undefined;
  const service = serviceSid
    ? await namedService(client, serviceSid, found)
    : from
      ? await serviceHolding(client, from)
      : undefined;
  if (serviceSid && !service) return;
  if (service && !service.useInboundWebhookOnNumber && publicUrl) {
    const misled = misleads(service.inboundRequestUrl, service.inboundMethod, publicUrl + SMS_PATH);
    if (misled)
      found.problems.push(
        `the Messaging Service ${service.friendlyName ?? service.sid} takes the replies, and its webhook ${misled}, or have it defer to the sender's webhook`,
      );
  }

  const pool = serviceSid ? await poolOf(client, serviceSid) : [];
  if (serviceSid && pool.length === 0)
    found.problems.push("the Messaging Service has no sender. Add a number to its pool");
  if (!publicUrl || (service && !service.useInboundWebhookOnNumber)) return;
  const pooled = await Promise.all(pool.filter((one) => one.startsWith("+")).map((one) => findNumber(client, one)));
  for (const number of serviceSid ? pooled : [own]) {
    if (!number) continue;
    const misled = number.smsApplicationSid
      ? `is overridden by a TwiML app. Set it to ${publicUrl}${SMS_PATH} instead`
      : misleads(number.smsUrl, number.smsMethod, publicUrl + SMS_PATH);
    if (misled) found.problems.push(`no reply to ${number.phoneNumber} will come here: its webhook ${misled}`);
  }
}

async function checkOwnNumber(
  client: Twilio,
  from: string,
  settings: Settings,
  found: Found,
): Promise<IncomingPhoneNumberInstance | undefined> {
  const number = await findNumber(client, from);
  if (!number) {
    found.problems.push(`TWILIO_FROM, ${from}, is not one of the account's numbers`);
    return undefined;
  }
  if (number.capabilities?.sms === false && !settings.TWILIO_MESSAGING_SERVICE_SID)
    found.problems.push(`${from} cannot send texts`);
  if (number.capabilities?.voice === false) found.problems.push(`${from} cannot place calls`);
  const misled =
    settings.PUBLIC_URL && misleads(number.voiceUrl, number.voiceMethod, settings.PUBLIC_URL + VOICE_PATH);
  if (misled) found.notes.push(`whoever calls ${from} back will not hear their page: its voice webhook ${misled}`);
  return number;
}

async function findNumber(client: Twilio, phoneNumber: string): Promise<IncomingPhoneNumberInstance | undefined> {
  return (await client.incomingPhoneNumbers.list({ phoneNumber })).find((one) => one.phoneNumber === phoneNumber);
}

async function namedService(client: Twilio, sid: string, found: Found): Promise<ServiceInstance | undefined> {
  try {
    return await client.messaging.v1.services(sid).fetch();
  } catch (error) {
    if (resultOf(error).kind !== "rejected") throw error;
    found.problems.push(`TWILIO_MESSAGING_SERVICE_SID is not one of the account's services (${messageOf(error)})`);
    return undefined;
  }
}

/** Registering a local number puts it in a service, which then decides where its replies go, though no setting names it. */
async function serviceHolding(client: Twilio, number: string): Promise<ServiceInstance | undefined> {
  for (const service of await client.messaging.v1.services.list({ limit: MOST_SERVICES }).catch(() => []))
    if ((await poolOf(client, service.sid)).includes(number)) return service;
  return undefined;
}

/** How a webhook is wrong, and what to do, as the end of a sentence. */
function misleads(url: string | null, method: string | null, wanted: string): string | undefined {
  if (!url) return `is not set. Set it to ${wanted}`;
  if (url.replace(/[?#].*/, "") !== wanted) return `points to ${url}. Set it to ${wanted}`;
  return method && method.toUpperCase() !== "POST" ? `uses ${method}. Set it to POST` : undefined;
}
