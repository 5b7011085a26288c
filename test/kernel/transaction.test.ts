import { expect } from "vitest";
import { prepare } from "../../src/kernel/store/statement.ts";
import { test } from "../support/center.ts";

const optOuts = prepare((db, $) =>
  db
    .selectFrom("optOuts")
    .select("number")
    .$if($.provider !== undefined, (query) => query.where("provider", "=", $.provider))
    .orderBy("number"),
);
const addOptOut = prepare((db, $) => db.insertInto("optOuts").values($));
const optOut = (number, provider?) => addOptOut({ number, provider, at: new Date(), extent: "all" });
const numbersOf = (rows) => rows.map(({ number }) => number);

async function operating(open) {
  const { operator } = (await open()).gateway;
  return (work) => operator.operate(operator.self, ({ transaction }) => work(transaction));
}

test("a prepared statement takes new values each time, and leaves out those that are undefined", async ({
  open,
}) => {
  const operate = await operating(open);
  await operate(async (transaction) => {
    for (const write of [optOut("a", "Twilio"), optOut("b"), optOut("c", "Telnyx")]) transaction.write(write);
    const by = async (provider) => numbersOf(await transaction.read(optOuts({ provider })));
    expect([await by("Twilio"), await by(undefined), await by("Telnyx")]).toEqual([["a"], ["a", "b", "c"], ["c"]]);
  });
});

test("what is read is asked for once, until its table is written to or that is undone", async ({ open }) => {
  const operate = await operating(open);
  await operate(async (transaction) => {
    const read = () => transaction.read(optOuts({}));
    transaction.readAhead(optOuts({}));
    expect(await read()).toBe(await read());

    transaction.write(optOut("a"));
    const undone = transaction.undoable(async () => {
      transaction.write(optOut("b"));
      expect(numbersOf(await read())).toEqual(["a", "b"]);
      throw new Error("Second thoughts");
    });
    await expect(undone).rejects.toThrow("Second thoughts");
    expect(numbersOf(await read())).toEqual(["a"]);
  });
});

test("a statement that nobody waited for fails its operation with its own error, and nothing is kept", async ({
  open,
}) => {
  const operate = await operating(open);
  const missing = prepare((db) => db.selectFrom("nowhere").select("nothing"));
  const after = (mistake) =>
    operate(async (transaction) => {
      transaction.write(optOut("a"));
      mistake(transaction);
    });
  await expect(after((transaction) => transaction.write(optOut("a")))).rejects.toThrow(/duplicate key/);
  await expect(after((transaction) => transaction.readAhead(missing({})))).rejects.toThrow(/"nowhere"/);
  expect(await operate((transaction) => transaction.read(optOuts({})))).toEqual([]);
});
