import type { JsonResponse } from "./loopback.ts";

export const SERVER_ID = "800000000000000001";
export const BOT_ROLE = "800000000000000002";
/** View Channel, Send Messages and Embed Links. */
const EVERYONE_MAY = String((1 << 10) | (1 << 11) | (1 << 14));

export const refusal = (status: number, code: number, message: string): JsonResponse => ({
  status,
  json: { code, message },
});

/** A server in which every id is a member, or a text channel that the bot may post in, until told otherwise. */
export class DiscordServer {
  /** An object holds what differs about the channel, in Discord's own fields. */
  readonly channels = new Map<string, "unknown" | "hidden" | object>();
  readonly users = new Map<string, "unknown" | "not a member">();
  readonly #botId: string;

  constructor(botId: string) {
    this.#botId = botId;
  }

  /** Undefined for a path that is not about the server. */
  lookUp(path: string): JsonResponse | undefined {
    const [resource, id = "", part, member = ""] = decodeURIComponent(path).split("/");
    if (resource === "channels") return this.#channel(id);
    if (resource === "guilds") return part ? this.#member(member) : this.#guild();
    if (resource !== "users") return undefined;
    if (id === "@me") return { json: part ? [{ id: SERVER_ID }] : { id: this.#botId } };
    return this.users.get(id) === "unknown" ? refusal(404, 10013, "Unknown User") : { json: { id } };
  }

  #guild(): JsonResponse {
    const roles = [
      { id: SERVER_ID, permissions: EVERYONE_MAY },
      { id: BOT_ROLE, permissions: "0" },
    ];
    return { json: { id: SERVER_ID, owner_id: "1", roles } };
  }

  #channel(id: string): JsonResponse {
    const fields = this.channels.get(id);
    if (fields === "unknown") return refusal(404, 10003, "Unknown Channel");
    if (fields === "hidden") return refusal(403, 50001, "Missing Access");
    return { json: { id, type: 0, guild_id: SERVER_ID, permission_overwrites: [], ...fields } };
  }

  #member(id: string): JsonResponse {
    if (this.users.has(id)) return refusal(404, 10007, "Unknown Member");
    return { json: { user: { id }, roles: id === this.#botId ? [BOT_ROLE] : [] } };
  }
}
