import type { Config, Problem } from "../../center/config.ts";
import { readKind } from "../../center/resource-kinds.ts";

export function checkRotation({ rotation }: Config): Problem[] {
  if (!rotation) return [];
  const kinds = Object.keys(rotation.lists).map(readKind);
  const unless = (sound: boolean, path: PropertyKey[], message: string): Problem[] =>
    sound ? [] : [{ path, message }];

  return [
    ...Object.entries(rotation.lists).flatMap(([kind, list], index) => {
      const path = ["rotation", "lists", kind];
      return [
        ...unless(kinds.indexOf(readKind(kind)) === index, path, "is the same kind as an earlier list. Keep one."),
        ...list.flatMap((id, place) =>
          unless(list.indexOf(id) === place, [...path, place], `"${id}" is on this list twice. Keep one.`),
        ),
      ];
    }),
    ...(["remindAfter", "callAfter"] as const).flatMap((key) =>
      unless((rotation[key] ?? 0) < rotation.acceptWithin, ["rotation", key], "must be less than acceptWithin."),
    ),
  ];
}
