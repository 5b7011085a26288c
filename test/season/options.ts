import { randomInt } from "node:crypto";
import { Command, InvalidArgumentError } from "commander";

const between = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
};

const LARGEST_SEED = 2 ** 32;

/** Exits with a message if the flags are wrong. */
export function readOptions() {
  return new Command("npm run simulate --")
    .description("Runs Toneout through a season of fires and faults, and checks what it does.")
    .option(
      "--seed <number>",
      "replays a season; a random one unless given",
      between(0, LARGEST_SEED),
      randomInt(LARGEST_SEED),
    )
    .option("--days <number>", "how long the season is", between(1, 180), 3)
    .option(
      "--density <number>",
      "the percentage of webhooks that go wrong; outages rise with it",
      between(0, 100),
      15,
    )
    .option("--transcript", "prints all that is said")
    .showHelpAfterError()
    .parse()
    .opts();
}
