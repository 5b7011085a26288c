import { z } from "zod";
import { audience, id, listOf, words } from "../values.ts";

const weatherZone = z.strictObject({
  id,
  name: words,
  fireZone: words,
  predictiveServiceArea: words,
  weatherStations: listOf(words),
  notify: audience,
});

export const modeSections = {
  weatherZones: z.array(weatherZone).default([]),
};
