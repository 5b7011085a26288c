/** Mistakes that someone could make in Toneout. Each changes one piece of one file, and one check must catch it. */
export const BUGS = [
  {
    check: 1,
    what: "A text whose webhook was lost is never fetched",
    file: "src/conversation/missed-texts.ts",
    right: "of [...listed, ...strangers]",
    wrong: "of strangers",
  },
  {
    check: 1,
    what: "Asked about a page again, 1 and 2 record the opposite of what the question says",
    file: "src/conversation/unsure.ts",
    right: '(["yes", "no"] as const).map((side) => readingFor(asked, side, note))',
    wrong: '(["no", "yes"] as const).map((side) => readingFor(asked, side, note))',
  },
  {
    check: 2,
    what: "Anyone's acknowledgement ends the chase of a duty officer",
    file: "src/paging/questions/rule.ts",
    right: "page.dutyOfficers.every(({ personId }) => acknowledged.includes(personId))",
    wrong: "acknowledged.length > 0",
  },
  {
    check: 3,
    what: "An engine that is on one fire is recommended for the next",
    file: "src/procedures/resources/smoke-reports.ts",
    right: "planned).filter((one) => !isAvailable(one))",
    wrong: 'planned).filter((one) => one.status === "out-of-service")',
  },
  {
    check: 3,
    what: "The center goes out of service, and says nothing of the fires that have no night contact",
    file: "src/procedures/duty/night/service.ts",
    right: "await readUnattended(op, resources)",
    wrong: "[]",
  },
  {
    check: 4,
    what: "An offer's reminder is set again when it fires",
    file: "src/paging/questions/chase.ts",
    right: "if (leftMs <= 0) return;",
    wrong: "if (leftMs <= 0) return;\n    await setDeadline(op, remindStep, pageId, after(op.now, 120_000));",
  },
  {
    check: 4,
    what: "An agency that declines keeps its turn",
    file: "src/procedures/rotation/position.ts",
    right: ".filter(({ state }) => SPENT.includes(state))",
    wrong: '.filter(({ state }) => state === "accepted")',
  },
  {
    check: 5,
    what: "/readyz does not mind a database that takes no writes",
    file: "src/shells/health/audit.ts",
    right: "[...(refusal ? [refusal] : []), ...found.problems]",
    wrong: "found.problems",
  },
];
