import { z } from "zod";
import { isManager } from "../../center/actors.ts";
import { findIdle } from "../../center/gaps.ts";
import type { Rules } from "../../center/people.ts";
import { addressOf } from "../../center/people.ts";
import { selectorsIn } from "../../center/references.ts";
import { dutiesOf } from "../../center/rota/duties.ts";
import { dialable } from "../../center/values.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { isSameName } from "../../kernel/wording/names.ts";
import { IN_TURN } from "../../paging/plan.ts";
import { askedOf } from "../../paging/questions/open.ts";
import type { Standing } from "../../paging/roll-call.ts";
import { rollCall } from "../../paging/roll-call.ts";
import type { Overview, View } from "../contract/view.ts";
import type { Consent } from "./consent.ts";
import { consentText } from "./consent.ts";
import { requirePerson } from "./finding.ts";
import { readSignUps } from "./sign-ups.ts";
import { subjectOf } from "./subject.ts";
import type { PersonView } from "./view.ts";
import { viewPeople } from "./view.ts";

declare module "../contract/view.ts" {
  interface Views {
    people: People;
    person: PersonDetails;
    me: Me;
  }
  interface Overview {
    readonly signUps: number;
  }
}

const MOST_CHANGES = 50;

interface ChangeRow {
  readonly id: number;
  readonly at: Date;
  readonly actorName: string;
  readonly text: string;
}

interface People {
  readonly people: readonly (PersonView & { phone: string; isOnLeave: boolean; isIdle: boolean })[];
  readonly signUps: readonly (Pick<Consent, "id" | "name" | "number" | "means" | "at"> & {
    phone: string;
    listedAs: string | undefined;
    /** The id of whoever has its name, and another number. */
    namesake: string | undefined;
  })[];
  readonly units: readonly { id: string; name: string }[];
  readonly groups: readonly string[];
  /** Those that are set up. */
  readonly channels: readonly ChannelName[];
  readonly wording: string;
  readonly changes: readonly ChangeRow[];
}

interface PersonDetails {
  readonly changes: readonly ChangeRow[];
  /** How their latest test of the last day went. */
  readonly test: { at: Date; standing: Standing; line: string } | undefined;
}

interface Me {
  readonly id: string;
  readonly rules: Rules;
  /** Those that they could choose for routine messages. */
  readonly channels: readonly ChannelName[];
}

export const peopleView: View<People> = {
  may: isManager,
  async read(op) {
    const { center } = op;
    const rostered = dutiesOf(center).flatMap(({ id }) =>
      op.rota.shiftsOf(id).flatMap(({ person }) => person?.id ?? []),
    );
    const idle = new Set(findIdle(center, rostered).map(({ id }) => id));
    const people = (await viewPeople(op)).map((person) => ({
      ...person,
      phone: dialable(person.sms ?? person.voice ?? ""),
      isOnLeave: op.rota.isOnLeave(person.id, op.now),
      isIdle: idle.has(person.id),
    }));
    const paged = selectorsIn(center.config).flatMap(({ selector }) =>
      selector.kind === "group" ? [selector.id] : [],
    );
    return {
      people: people.sort((a, b) => Number(b.active) - Number(a.active) || a.name.localeCompare(b.name)),
      signUps: (await readSignUps(op)).map(({ id, name, number, means, at }) => ({
        ...{ id, name, number, means, at },
        phone: dialable(number),
        listedAs: center.personAt("sms", number)?.name,
        namesake: center.personAt("sms", number)
          ? undefined
          : people.find((person) => isSameName(person.name, name))?.id,
      })),
      units: center.config.units.map(({ id, name }) => ({ id, name })),
      groups: [
        ...center.groups,
        ...new Set(paged.filter((id) => !center.groups.some((group) => isSameName(group, id)))),
      ],
      channels: [...op.channels.keys()],
      wording: consentText(op, "consent"),
      changes: await readChanges(
        op,
        people.map(({ id }) => id),
      ),
    };
  },
};

export const personView: View<PersonDetails> = {
  may: isManager,
  async read(op, query) {
    const { id } = z.object({ id: typedText(200).catch("") }).parse(query);
    const page = (await askedOf(op, { id, name: "" })).findLast((asked) => asked.page.kind === "drill")?.page;
    const roll = page && Object.entries(await rollCall(op, page, id)).find(([, lines]) => lines.length > 0);
    return {
      changes: await readChanges(op, [id]),
      test: page && roll && { at: page.createdAt, standing: roll[0] as Standing, line: roll[1].join() },
    };
  },
};

export const meView: View<Me> = {
  may: ({ person }) => person !== undefined,
  async read(op) {
    const person = requirePerson(op, op.actor.id);
    return {
      id: person.id,
      rules: person.rules,
      channels: IN_TURN.filter((name) => op.channels.has(name) && addressOf(person, name)),
    };
  },
};

export async function peopleOverview(op: Operation): Promise<Partial<Overview>> {
  return { signUps: isManager(op.actor) ? (await readSignUps(op)).length : 0 };
}

function readChanges({ db }: Operation, ids: readonly string[]): Promise<ChangeRow[]> {
  return db
    .selectFrom("log")
    .select(["id", "at", "actorName", "text"])
    .where("subject", "=", ({ fn, val }) => fn.any(val(ids.map(subjectOf))))
    .orderBy("id", "desc")
    .limit(MOST_CHANGES)
    .execute();
}
