import { z } from "zod";
import { audience, count, duration, listOf, point, reference, words } from "../../center/values.ts";

/** Every way of filling a plan's posts is tried, so a plan must be short. */
const MOST_POSTS = 5;

const place = { name: words, aliases: listOf(words).default([]), at: point.optional() };
const post = z.strictObject(place);
const station = z.strictObject({ ...place, companies: listOf(reference).default([]) });

const neighbour = z.strictObject({
  name: words,
  aliases: listOf(words).default([]),
  notify: audience,
  moveUpTo: listOf(words).refine((places) => places.length > 0, "lists no place. Add at least one."),
});

const coverage = z.strictObject({
  notify: audience,
  stations: z.array(station).min(1, "lists no station. Add at least one."),
  /** Places other than stations, where they need aliases or coordinates. */
  posts: z.array(post).default([]),
  /** Each plan applies when as many companies are available as it has places. */
  reduced: z
    .array(
      z
        .array(words)
        .min(1, "lists no place. Add at least one.")
        .max(MOST_POSTS, `lists more than ${MOST_POSTS} places. Above that, use districtsAtLeast.`),
    )
    .default([]),
  districtsAtLeast: count.prefault("4"),
  together: z
    .strictObject({
      atMost: count.prefault("3"),
      atLiveFire: count.prefault("4"),
      exceptionsBy: audience.default([]),
      exceptionLasts: duration.prefault("8h"),
    })
    .prefault({}),
  working: z.strictObject({ companies: count.prefault("4"), longerThan: duration.prefault("30m") }).prefault({}),
  extended: z.strictObject({ companies: count.prefault("2"), after: duration.prefault("2h") }).prefault({}),
  recall: z.strictObject({ notify: audience, call: words }).optional(),
  neighbours: z.array(neighbour).default([]),
});

export type CoverageSettings = z.output<typeof coverage>;
export type Post = z.output<typeof post>;
export type Station = z.output<typeof station>;
export type Neighbour = z.output<typeof neighbour>;

export const coverageSections = {
  coverage: coverage.optional(),
};

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof coverageSections> {}
}
