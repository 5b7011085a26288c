import { createHash } from "node:crypto";

/**
 * Chance that a seed replays. Each name has its own rolls, so what one person does never depends on the order in
 * which the gateway happened to reach the others.
 */
export class Dice {
  readonly #name: string;
  readonly #named = new Map<string, Dice>();
  #rolls = 0;

  constructor(name: string | number) {
    this.#name = String(name);
  }

  for(name: string): Dice {
    if (!this.#named.has(name)) this.#named.set(name, new Dice(`${this.#name}/${name}`));
    return this.#named.get(name);
  }

  /** From 0 up to, and not including, 1. */
  roll(): number {
    return (
      createHash("sha256")
        .update(`${this.#name}#${this.#rolls++}`)
        .digest()
        .readUInt32BE() /
      2 ** 32
    );
  }

  chance(odds: number): boolean {
    return this.roll() < odds;
  }

  between(low: number, high: number): number {
    return low + Math.floor(this.roll() * (high - low + 1));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  /** One of the keys, each as likely as its weight. */
  weighted<Key extends string>(weights: Record<Key, number>): Key {
    const entries = Object.entries(weights) as [Key, number][];
    let left = this.roll() * entries.reduce((sum, [, weight]) => sum + weight, 0);
    for (const [key, weight] of entries) {
      left -= weight;
      if (left < 0) return key;
    }
  }
}
