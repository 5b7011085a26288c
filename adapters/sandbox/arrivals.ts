import type { Center } from "../../src/center/center.ts";
import { TRAITS } from "../../src/kernel/channels.ts";
import type { Arrival } from "./stand-ins/wire.ts";

/** The name of the person, room or mailbox that something arrived at. */
export function ownerOf(center: Center, { channel, address }: Arrival): string {
  const rooms = Object.entries({ ...center.config.groups, dispatch: center.config.dispatch });
  const room = rooms.find(([, ids]) => Object.values(ids).includes(address))?.[0];
  return center.personAt(channel, address)?.name ?? (room ? `#${room}` : address);
}

export function describeArrival(center: Center, arrival: Arrival): string {
  const { channel, address, from, subject, text, buttons, edited } = arrival;
  const person = center.personAt(channel, address);
  const whom = `${ownerOf(center, arrival)}${person ? ` (${person.id})` : ""}`;
  const lines = [
    ...(subject ? [`Subject: ${subject}`] : []),
    ...text.split("\n"),
    ...(buttons.length > 0
      ? [
          buttons
            .map(({ label, url }) => `[${label}]${url ? ` ${url}` : ""}`)
            .join(channel === "email" ? "\n    " : " "),
        ]
      : []),
  ];
  return [
    `${TRAITS[channel].word.toUpperCase()} to ${whom}${from ? ", by Telnyx" : ""}${edited ? ", updated" : ""}`,
    ...lines.map((line) => `    ${line}`),
  ].join("\n");
}
