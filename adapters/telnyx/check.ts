import { z } from "zod";
import { unanswered } from "../../src/paging/channel.ts";
import type { Check, Findings } from "../../src/shells/gateway/adapter.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { note, problem } from "../findings.ts";
import { dataOf, TELNYX, TelnyxApi, WEBHOOK_PATH } from "./api.ts";
import { refusalOf } from "./statuses.ts";

const numberSchema = z.object({ phone_number: z.string(), messaging_profile_id: z.string().nullish() });
const profileSchema = z.object({
  enabled: z.boolean().nullish(),
  webhook_url: z.string().nullish(),
  webhook_api_version: z.string().nullish(),
});

/** The key, the number, and the profile that says where its replies go. */
export const check: Check = async (settings) => {
  const api = new TelnyxApi(settings);
  try {
    return await checkNumber(api, settings);
  } catch (error) {
    return problem(unanswered(TELNYX, error).reason);
  } finally {
    await api.close();
  }
};

async function checkNumber(
  api: TelnyxApi,
  { TELNYX_FROM: from = "", PUBLIC_URL: publicUrl, TELNYX_PUBLIC_KEY: key }: Settings,
): Promise<Findings> {
  const found = await api.get(`/phone_numbers?${new URLSearchParams({ "filter[phone_number]": from })}`);
  const numbers = dataOf(found, z.array(numberSchema));
  if (found.status === 404) return note(`its numbers could not be checked: ${refusalOf(found).reason}`);
  if (!numbers) return problem(refusalOf(found).reason);
  if (!from.startsWith("+")) return note("a short code's webhook cannot be checked");
  const number = numbers.find(({ phone_number }) => phone_number === from);
  if (!number) return problem(`TELNYX_FROM, ${from}, is not one of the account's numbers`);
  if (!number.messaging_profile_id)
    return problem(`${from} is in no messaging profile, so it cannot text. Add it to one`);

  const read = await api.get(`/messaging_profiles/${encodeURIComponent(number.messaging_profile_id)}`);
  const profile = dataOf(read, profileSchema);
  if (!profile) return note(`the number's profile could not be checked: ${refusalOf(read).reason}`);
  const { enabled, webhook_url: url, webhook_api_version: version } = profile;
  const wanted = publicUrl && publicUrl + WEBHOOK_PATH;
  const checks: [unknown, string][] = [
    [wanted && !key, "TELNYX_PUBLIC_KEY is not set, so every reply would be refused"],
    [enabled === false, "the number's messaging profile is disabled"],
    [
      wanted && url !== wanted,
      `no reply to ${from} will come here: its profile's webhook ${url ? `points to ${url}` : "is not set"}. Set it to ${wanted}`,
    ],
    [wanted && version && version !== "2", "the profile's webhooks must be API V2"],
  ];
  const notes = wanted && key ? ["only a drill shows whether TELNYX_PUBLIC_KEY is the right one"] : [];
  return { problems: checks.flatMap(([applies, clause]) => (applies ? [clause] : [])), notes };
}
