import { type Compilable, type CompiledQuery, type RawBuilder, sql } from "kysely";
import { nameStatement } from "./connection.ts";
import { type Database, databaseOver } from "./database.ts";

/** What stands for a statement's values while it is being built. */
export type Slots<Values> = { readonly [Name in keyof Values]: RawBuilder<Exclude<Values[Name], undefined>> };

class Slot<Values> {
  readonly name: keyof Values;

  constructor(name: keyof Values) {
    this.name = name;
  }
}

const builder = databaseOver(() => {
  throw new Error("A prepared statement is only built here, and is run by whoever gives it its values");
});

/**
 * A statement that a page or an answer waits for. It is built once, and each connection parses and plans it once; or once
 * for each set of values that are left undefined. It must name its columns: `*` fails once a newer gateway has added one.
 */
export function prepare<Row, Values extends object = Record<never, never>>(
  build: (db: Database, $: Slots<Values>) => Compilable<Row> | RawBuilder<Row>,
): (values: Values) => CompiledQuery<Row> {
  const forms = new Map<string, CompiledQuery<Row>>();

  function compile(names: readonly (keyof Values)[]): CompiledQuery<Row> {
    const slots = Object.fromEntries(names.map((name) => [name, sql.val(new Slot(name))]));
    const form = build(builder, slots as Slots<Values>).compile(builder);
    nameStatement(form.sql);
    forms.set(names.join(), form);
    return form;
  }

  return (values) => {
    const names = (Object.keys(values) as (keyof Values)[]).filter((name) => values[name] !== undefined);
    const { query, queryId, sql: text, parameters } = forms.get(names.join()) ?? compile(names);
    const given = parameters.map((one) => (one instanceof Slot ? values[one.name as keyof Values] : one));
    return { query, queryId, sql: text, parameters: given };
  };
}
