import { z } from "zod";
import { anyone, isManager } from "../../center/actors.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { pageSchema, viewSentPage } from "../../paging/view.ts";
import { requireMoment } from "../contract/inputs.ts";
import { route } from "../contract/route.ts";
import { startDrill } from "../pages/drill.ts";
import { consentText, recordConsent } from "./consent.ts";
import { addPerson, editPerson, personBody } from "./editing.ts";
import { requirePerson } from "./finding.ts";
import { peopleResponse, personResponse, viewPeople, viewPerson } from "./view.ts";

export const peopleRoutes = [
  route({
    method: "GET",
    path: "/people",
    may: isManager,
    summary: "Everyone who has ever been listed",
    response: peopleResponse,
    run: async (op) => ({ people: await viewPeople(op) }),
  }),
  route({
    method: "POST",
    path: "/people",
    may: isManager,
    status: 201,
    summary: "Add a person",
    body: personBody,
    response: personResponse,
    async run(op, { body }) {
      return { person: await viewPerson(op, (await addPerson(op, body)).id) };
    },
  }),
  route({
    method: "PATCH",
    path: "/people/:id",
    may: anyone,
    summary: "Change or deactivate a person. Null clears a field. Anyone may change their own rules",
    body: personBody,
    response: personResponse,
    async run(op, { id, body }) {
      const isOwnRules = id === op.actor.id && Object.keys(body).join() === "rules";
      if (!isOwnRules && !isManager(op.actor))
        throw new Refusal("forbidden", "Your role may change only your own rules, so nothing was done.");
      return { person: await viewPerson(op, (await editPerson(op, id, body)).id) };
    },
  }),
  route({
    method: "POST",
    path: "/people/:id/test",
    may: isManager,
    status: 201,
    summary: "Send a person a test page, by each of their channels",
    response: z.object({ page: pageSchema }),
    run: async (op, { id }) => ({
      page: viewSentPage(await startDrill(op, [{ kind: "person", id: requirePerson(op, id).id }])),
    }),
  }),
  route({
    method: "POST",
    path: "/people/:id/consent",
    may: isManager,
    status: 201,
    summary: "Record a consent to texts that was given on paper",
    body: z.object({
      at: z.string().optional().describe("When it was signed: an ISO time or date. Now, unless given"),
      wording: typedText().optional().describe("What the paper says. The center's own wording, unless given"),
    }),
    response: personResponse,
    async run(op, { id, body }) {
      const person = requirePerson(op, id);
      const at = body.at ? requireMoment(op, "at", body.at) : op.now;
      if (at > op.now) throw new Refusal("invalid", "Nothing was recorded: that date is still to come.");
      await recordConsent(op, person, { means: "paper", at, wording: body.wording || consentText(op, "consent") });
      return { person: await viewPerson(op, person.id) };
    },
  }),
];
