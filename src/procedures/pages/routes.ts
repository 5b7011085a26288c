import { z } from "zod";
import { isOfficer } from "../../center/actors.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import { slowness } from "../../paging/confirmation.ts";
import { pageById, requirePage } from "../../paging/pages.ts";
import { findSelector } from "../../paging/recipients.ts";
import { pageSchema, viewPage, viewSentPage } from "../../paging/view.ts";
import { route } from "../contract/route.ts";
import { sendFreeText, unknownAudience } from "./free-text.ts";

const selector = typedText(200);

export const sendPageRoute = route({
  method: "POST",
  path: "/pages",
  may: isOfficer,
  summary: "Send free text to an audience",
  status: 201,
  body: z.object({
    to: z.union([z.array(selector).min(1), selector], { error: 'must be an audience, such as ["group:chiefs"]' }),
    text: typedText(),
    urgent: z.boolean().default(false),
  }),
  response: z.object({ page: pageSchema, warnings: z.array(z.string()) }),
  async run(op, { body }) {
    const to = [body.to].flat().map((typed) => {
      const found = findSelector(op.center, typed);
      if (!found) throw unknownAudience(op.center, typed);
      return found;
    });
    const sent = await sendFreeText(op, { ...body, to });
    return { page: viewSentPage(sent), warnings: [...sent.warnings, ...slowness(sent)] };
  },
});

export const getPageRoute = route({
  method: "GET",
  path: "/pages/:id",
  may: isOfficer,
  summary: "A page, with its deliveries and acknowledgements",
  response: z.object({ page: pageSchema }),
  async run(op, { id }) {
    const page = await (/^\d+$/.test(id) ? requirePage(op, Number(id)) : pageById(op, id));
    return { page: await viewPage(op, page) };
  },
});
