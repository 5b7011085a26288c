import { isOfficer } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { among, asTheyAre, choiceField, inParts, listIn, typedField } from "../../../conversation/fields.ts";
import { soundsCalledOff, unknownName } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { isSameName, takeName } from "../../../kernel/wording/names.ts";
import { hasWords, listed, oneLine } from "../../../kernel/wording/plain.ts";
import { resolveAudience } from "../../../paging/recipients.ts";
import { tellPaged } from "../../call-outs/following.ts";
import { sendCallOut } from "../../call-outs/sending.ts";
import { endCallOut, liveCallOuts } from "../../call-outs/store.ts";
import { releaseCommand, releasingOthers } from "../../incidents/commands/release.ts";
import type { Neighbour } from "../config.ts";
import { BACKFILL, isStanding, readCoverage, settingsOf, standingBackfill } from "../picture.ts";
import { isSamePlace, placeNames, toPlace } from "../places.ts";

const EVERY = /^(?:all|everyone|backfill|mutual aid)?[.!]*$/i;

interface Named {
  readonly neighbour: Neighbour;
  /** Empty for its usual one. */
  readonly place: string;
}

const NEIGHBOURS = choiceField(
  "neighbours",
  "Neighbours",
  (op) =>
    settingsOf(op).neighbours.map(({ name, moveUpTo }) => ({
      value: name,
      label: name,
      hint: listed(moveUpTo, "or"),
    })),
  { isList: true },
);

export const backfillCommand: Command = {
  name: "backfill",
  usage: "backfill [NEIGHBOUR [to PLACE]; ...]",
  summary: "Ask neighbours to move up: all of them, or those named",
  forms: [
    {
      title: "Backfill",
      fields: [
        NEIGHBOURS,
        typedField("place", "To", "Each one's usual place, unless given", { suggest: among(placeNames) }),
      ],
      words: ({ neighbours, place }) => [
        inParts(...listIn(neighbours).map((name) => (place ? `${name} to ${place.replaceAll(",", "")}` : name))),
      ],
    },
    {
      name: "backfill-release",
      title: "Release backfill",
      fields: [
        choiceField(
          "neighbours",
          "Neighbours",
          async (op) => asTheyAre((await standingBackfill(op)).map(({ name }) => name)),
          { isList: true },
        ),
      ],
      submit: (op, { neighbours = "" }) => releaseCommand.run(op, neighbours, `release ${neighbours}`),
    },
  ],
  may: isOfficer,
  async run(op, words) {
    if (soundsCalledOff(op, words))
      throw new NotUnderstood("Nothing was sent. To send a neighbour home, send RELEASE and its name.");
    const standing = await standingBackfill(op);
    const lines = [];
    for (const { neighbour, place: typed } of readNeighbours(op, words)) {
      const { name } = neighbour;
      const earlier = standing.find((callOut) => callOut.name === name);
      const to = await resolveAudience(op, neighbour.notify);
      if (earlier && !typed)
        lines.push(`${name} was already asked, to ${earlier.need} (page ${earlier.page.code}).`);
      else if (to.every(({ id }) => id === op.actor.id)) lines.push(`${name} NOT ASKED: nobody is listed to page.`);
      else {
        if (earlier) await endCallOut(op, earlier, "the move-up place was changed");
        const place = typed || (await usualPlace(op, neighbour));
        const { page } = await sendCallOut(op, {
          purpose: BACKFILL,
          name,
          need: place,
          needed: 1,
          tellsTheRest: false,
          title: `Move up to ${place}`,
          to,
          wording: { template: "backfill", variables: { neighbour: name, place, insteadOf: earlier?.need ?? "" } },
        });
        lines.push(`${name} asked to ${place} (page ${page.code}).`);
      }
    }
    return lines.join("\n");
  },
};

export const releaseNeighbours = releasingOthers.on(async (op, release) => {
  const { words } = release;
  if (!op.center.config.coverage || /^(?:all|every\w+) \S/i.test(words)) return;
  const named = readNeighbours(op, words);
  const extra = named.find(({ place }) => place)?.place;
  if (extra) throw unknownNeighbour(op, extra);
  const asked = (await liveCallOuts(op, BACKFILL)).filter(({ name }) =>
    named.some(({ neighbour }) => neighbour.name === name),
  );
  const released = asked.filter(isStanding);
  if (released.length === 0 && /^all\b/i.test(words)) return;
  if (released.length === 0) throw new Refusal("not-found", "Nobody was released: no such backfill is standing.");
  for (const callOut of asked) await endCallOut(op, callOut, "the neighbour was released");
  for (const callOut of released) {
    await log(op, "backfill.released", `${callOut.name} released from ${callOut.need}`, callOut.pageId);
    await tellPaged(op, callOut, callOut.paged, "backfill-released");
  }
  release.reply = `Released ${listed(released.map(({ name }) => name))}.`;
});

/** Reads `North Fire, SFD to Station 2; East Fire`. With no names, it is every neighbour. */
function readNeighbours(op: Operation, words: string): Named[] {
  const { neighbours } = settingsOf(op);
  if (neighbours.length === 0) throw new Refusal("not-found", "Nothing was sent: this center lists no neighbours.");
  if (EVERY.test(words)) return neighbours.map((neighbour) => ({ neighbour, place: "" }));
  const find = (typed: string): Neighbour | undefined =>
    neighbours.find(({ name, aliases }) => [name, ...aliases].some((known) => isSameName(known, typed)));

  const named = new Map<Neighbour, string>();
  for (let rest of words
    .split(/[;,\n]/)
    .map(oneLine)
    .filter(hasWords)) {
    while (rest) {
      const next = takeName(rest.replace(/^and /i, ""), find);
      if (!next) throw unknownNeighbour(op, rest);
      const place = /^(?:to|at) (.+)/i.exec(next.rest)?.[1];
      named.set(next.found, place ? toPlace(settingsOf(op), place).name : "");
      rest = place ? "" : next.rest;
    }
  }
  if (named.size === 0) throw unknownNeighbour(op, words);
  return [...named].map(([neighbour, place]) => ({ neighbour, place }));
}

function unknownNeighbour(op: Operation, typed: string): Refusal {
  const names = settingsOf(op).neighbours.map(({ name }) => name);
  return unknownName("Nothing was sent: no neighbour", typed, names);
}

/** The first of its places that no company holds or is advised to, or else the first. */
async function usualPlace(op: Operation, { moveUpTo }: Neighbour): Promise<string> {
  const { companies, advice } = await readCoverage(op);
  const moves = advice.filter((one) => one.kind === "move");
  const held = companies
    .filter(({ available }) => available)
    .map(({ id, place }) =>
      toPlace(settingsOf(op), moves.find(({ company }) => company === id)?.to ?? place ?? ""),
    );
  const open = moveUpTo.find((name) => !held.some((place) => isSamePlace(place, toPlace(settingsOf(op), name))));
  return open ?? moveUpTo[0] ?? "";
}
