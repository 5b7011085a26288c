import { MINUTE, SECOND } from "../../../src/kernel/clock.ts";
import type { Season } from "../season.ts";

/** Loses, repeats and delays `density` in 100 of the providers' webhooks: texts, receipts, keys and chat. */
export function disturbWebhooks({ standIns: { wire }, dice: all, journal, agenda, host }: Season, density: number) {
  const post = wire.post.bind(wire);
  const weights = { lost: 0.4 * density, repeated: 0.4 * density, delayed: 0.2 * density, none: 100 - density };

  wire.post = async (url: string, body: string, headers) => {
    const { pathname } = new URL(url);
    const [phone = ""] = /(?<=(?:From|To)=%2B|"to":\[\{"phone_number":"\+)\d+/.exec(body) ?? [];
    const dice = all.for(`${pathname} ${phone}`);
    const fate = host.isWell ? dice.weighted(weights) : "none";
    if (fate === "none") return post(url, body, headers);

    journal.fault(`webhook ${fate}`, `${pathname} ${phone}`);
    // A provider's second try takes its chances like the first.
    const again = () => wire.post(url, body, headers).then((response) => response.text(), String);
    if (fate === "repeated" && dice.chance(0.5)) wire.later(again);
    else if (fate !== "lost") agenda.after(dice.between(SECOND, fate === "delayed" ? 4 * MINUTE : MINUTE), again);
    return fate === "repeated" ? post(url, body, headers) : Promise.reject(new Error("No answer"));
  };
}
