import type { JsonResponse } from "./loopback.ts";

const NEEDS: Record<string, string> = {
  "chat.postMessage": "chat:write",
  "chat.update": "chat:write",
  "conversations.info": "channels:read",
  "users.info": "users:read",
};

const refusal = (error: string, more = {}): JsonResponse => ({ json: { ok: false, error, ...more } });

/** A workspace in which every id is a member, or a channel that the app is in, until told otherwise. */
export class SlackWorkspace {
  scopes = ["commands", "chat:write", "im:write", "im:history", "channels:read", "groups:read", "users:read"];
  /** What differs about a channel or a member, in Slack's own fields. Null is an id that does not exist. */
  readonly ids = new Map<string, Record<string, unknown> | null>();

  /** Answers a look-up, or refuses a post. Undefined is a call that the workspace has nothing against. */
  answer(method: string, form: URLSearchParams): JsonResponse | undefined {
    const needed = NEEDS[method];
    if (needed && !this.scopes.includes(needed)) return refusal("missing_scope", { needed });
    const id = form.get("channel") ?? form.get("user") ?? "";
    const fields = this.ids.get(id);
    if (fields === null) return refusal(method === "users.info" ? "user_not_found" : "channel_not_found");
    switch (method) {
      case "auth.test":
        return { headers: { "x-oauth-scopes": this.scopes.join() }, json: { ok: true, user_id: "U0TONEOUT" } };
      case "conversations.info":
        return { json: { ok: true, channel: { id, is_member: true, is_archived: false, ...fields } } };
      case "users.info":
        return { json: { ok: true, user: { id, deleted: false, ...fields } } };
      default:
        if (fields?.is_archived) return refusal("is_archived");
        return fields?.is_member === false ? refusal("not_in_channel") : undefined;
    }
  }
}
