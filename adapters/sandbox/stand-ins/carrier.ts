/** The opt-outs that a provider keeps for one sending number. */
export class OptOutList {
  readonly blocked = new Set<string>();
  /** A center can change these at its provider. */
  keywords: Record<"STOP" | "START", string[]> = {
    STOP: ["stop", "stopall", "unsubscribe", "cancel", "end", "quit", "revoke", "optout"],
    START: ["start", "unstop"],
  };

  /** Acts on a text that is one of the keywords, and says which kind it was. */
  hear(from: string, text: string): "STOP" | "START" | undefined {
    const word = text
      .trim()
      .toLowerCase()
      .replace(/[.!]+$/, "");
    const kind = (["STOP", "START"] as const).find((one) => this.keywords[one].includes(word));
    if (kind === "STOP") this.blocked.add(from);
    if (kind === "START") this.blocked.delete(from);
    return kind;
  }
}
