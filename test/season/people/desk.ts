import { MINUTE } from "../../../src/kernel/clock.ts";
import type { Season } from "../season.ts";

/** Whoever holds the API token. Told NOT SENT, or nothing, they send the same request again a minute later. */
export class Desk {
  readonly #season: Season;
  #requests = 0;

  constructor(season: Season) {
    this.#season = season;
  }

  /** `then` is given the response's body, whenever there is one. */
  request(method: string, path: string, body: object, then = (_body) => {}) {
    const { host, agenda, journal } = this.#season;
    const headers = { "idempotency-key": `request-${++this.#requests}` };
    const attempt = async () => {
      const response = await host.request(method, `/api/v1${path}`, body, headers);
      journal.note(`api > ${method} ${path} ${JSON.stringify(body)}: ${response.status || "no response"}`);
      if ([0, 503].includes(response.status)) return agenda.after(MINUTE, attempt);
      if (response.status >= 500) throw new Error(`${method} ${path} broke down: ${JSON.stringify(response.body)}`);
      if (response.status < 300) return then(response.body);
    };
    return attempt();
  }

  runs(text: string, means: string[] = [], then = (_reply: string) => {}) {
    const { journal } = this.#season;
    const sent = journal.send({ from: "api", via: "api", text, means, wentThrough: false });
    return this.request("POST", "/commands", { text }, ({ reply }) => {
      sent.wentThrough = true;
      journal.hear({ to: "api", channel: "api", text: reply });
      return then(reply);
    });
  }
}
