/**
 * The outside services that rules may ask things of, by name. A procedure adds the one that it needs by
 * declaration merging, as optional, and an adapter supplies it.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be merged into
export interface Services {}
