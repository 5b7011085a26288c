import { live } from "./live.ts";
import { readOptions } from "./options.ts";
import { describeCounts, describeFailure, describeProgress } from "./report.ts";
import { Season } from "./season.ts";

const { seed, days, density, transcript } = readOptions();
const season = new Season(seed, transcript ? console.log : () => {});
const seconds = () => `${Math.round(performance.now() / 1000)} s`;

async function end(code: number) {
  await season.close();
  // A gateway that crashed is still waiting for its database.
  process.stdout.write("", () => process.exit(code));
}

for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => end(130));

try {
  console.log(`Seed ${seed}, fault density ${density}`);
  await season.open();
  for await (const { day, judged } of live(season, { days, density })) {
    console.log(`Day ${day} of ${days}, after ${seconds()}: ${describeProgress(season)}`);
    if (day === days) console.log(`${describeCounts(season, judged)}\nAll five checks held.`);
  }
  await end(0);
} catch (error) {
  console.error(`\n${describeFailure(season, error)}`);
  console.error(
    `Seed ${seed}. To replay it: npm run simulate -- --seed ${seed} --days ${days} --density ${density}`,
  );
  await end(1);
}
