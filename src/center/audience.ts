const SELECTOR_KINDS = ["person", "group", "role", "duty-officer"] as const;

/** One entry of an audience, such as `group:chiefs`. */
export interface Selector {
  readonly kind: (typeof SELECTOR_KINDS)[number];
  readonly id: string;
}

export type Audience = readonly Selector[];

export const DISPATCHERS: Selector = { kind: "role", id: "dispatcher" };

export function readSelector(text: string): Selector | undefined {
  const [, prefix, id] = /^([a-z-]+)\s*:\s*(\S.*)$/i.exec(text.trim()) ?? [];
  const kind = SELECTOR_KINDS.find((known) => known === prefix?.toLowerCase());
  return kind && id ? { kind, id } : undefined;
}
