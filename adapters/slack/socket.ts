import type { SocketModeReceiver } from "@slack/bolt";
import { z } from "zod";
import { keepConnected } from "../keep-connected.ts";
import { jsonOf } from "../web.ts";

/** Slack replaces each connection every few hours, and says so some seconds before it closes the old one. */
const ROUTINE = ["warning", "refresh_requested"];

const farewell = z.object({ type: z.literal("disconnect"), reason: z.string() });

/**
 * Keeps Socket Mode connected until `signal` aborts. The SDK's own reconnection must be off, since it ends in an
 * unhandled rejection when Slack refuses it. It would then hang up at Slack's warning and leave a gap, so the warning
 * is kept from it. Started again, it serves the old socket beside the new one for as long as Slack does.
 */
export function keepSocketOpen(
  client: SocketModeReceiver["client"],
  signal: AbortSignal,
  onError: (error: unknown) => void,
): Promise<void> {
  const warned = new WeakSet<object>();
  let onEnd = (_end: "warned" | "closed"): void => {};

  const ownListeners = client.listeners("ws_message");
  client.removeAllListeners("ws_message");
  client.on("ws_message", (data: unknown, isBinary: boolean, socket: object) => {
    const reason = reasonToClose(data);
    if (reason && !ROUTINE.includes(reason)) onError(new Error(`Slack closed the connection (${reason})`));
    else if (reason && !warned.has(socket)) {
      warned.add(socket);
      return onEnd("warned");
    }
    for (const listener of ownListeners) listener(data, isBinary, socket);
  });
  client.on("disconnected", () => onEnd("closed"));

  async function session(): Promise<void> {
    for (let end = "warned"; end === "warned" && !signal.aborted; ) {
      await client.start().catch((error: unknown) => {
        throw error ?? new Error("The socket closed before Slack's greeting");
      });
      end = await new Promise((resolve) => {
        onEnd = resolve;
      });
    }
  }
  return keepConnected(session, signal, onError);
}

function reasonToClose(data: unknown): string | undefined {
  return farewell.safeParse(jsonOf(String(data))).data?.reason;
}
