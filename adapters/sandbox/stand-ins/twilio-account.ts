import type { Call } from "./loopback.ts";

export const SERVICE_SID = `MG${"0".repeat(32)}`;

/** How the Twilio account is set up, as its console would show it. Each part can be changed. */
export class TwilioAccount {
  type: "Full" | "Trial" = "Full";
  /** Changes to the number's settings, which are otherwise right for the gateway. */
  number: object = {};
  /** Set to put the number in a Messaging Service, with these settings. */
  service: object | undefined;
  /** The service's other senders. */
  pool: string[] = [];

  /** Answers a request to read any of it. */
  read({ path, query }: Call, ownNumber: string, publicUrl: string): object | undefined {
    const list = (key: string, items: object[]): object => ({ [key]: items, meta: { key, next_page_url: null } });
    const owned = [ownNumber, ...this.pool];
    const service = this.service && {
      sid: SERVICE_SID,
      friendly_name: "Paging",
      inbound_request_url: null,
      inbound_method: "POST",
      use_inbound_webhook_on_number: false,
      ...this.service,
    };
    if (/Accounts\/\w+\.json$/.test(path)) return { status: "active", type: this.type };
    if (path.endsWith("/IncomingPhoneNumbers.json")) {
      const numbers = owned
        .filter((one) => one === query.get("PhoneNumber"))
        .map((phone_number) => ({
          phone_number,
          capabilities: { sms: true, voice: true },
          sms_url: `${publicUrl}/webhooks/twilio/sms#rc=3&rp=ct,rt,5xx`,
          sms_method: "POST",
          voice_url: `${publicUrl}/webhooks/twilio/voice`,
          voice_method: "POST",
          ...this.number,
        }));
      return list("incoming_phone_numbers", numbers);
    }
    if (path === "/v1/Services") return list("services", service ? [service] : []);
    if (!service) return undefined;
    if (path === `/v1/Services/${SERVICE_SID}/PhoneNumbers`)
      return list(
        "phone_numbers",
        owned.map((phone_number) => ({ phone_number })),
      );
    if (path === `/v1/Services/${SERVICE_SID}/ShortCodes`) return list("short_codes", []);
    return path === `/v1/Services/${SERVICE_SID}` ? service : undefined;
  }
}
