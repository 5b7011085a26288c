import { type CompiledQuery, type QueryResult, TableNode, type UnknownRow } from "kysely";
import type pg from "pg";
import { Connection } from "./connection.ts";
import { CAMEL_CASE, type Database, databaseOver } from "./database.ts";

interface Options {
  /** What follows `begin`. */
  readonly mode?: string;
  /** Is waited for after each statement, before its rows are given. */
  readonly pause?: () => Promise<void>;
}

/**
 * One transaction. Besides `db`, which waits for each statement, it has ways to spare round trips:
 * `write` does not wait, `read` asks only once, and `readAhead` asks for several things together.
 */
export class Transaction {
  readonly db: Database;
  readonly #connection: Connection;
  readonly #pause: Options["pause"];
  /** What has been read, by its statement and then its values. */
  readonly #known = new Map<string, Map<string, Promise<unknown[]>>>();
  /** The latest write, until the server has answered it. */
  #unanswered: Promise<unknown> | undefined;
  /** Why a statement that nobody waited for failed. Until that is rolled back, the server refuses every other. */
  #failure: unknown;
  #savepoints = 0;
  #changes = 0;
  #hasEnded = false;

  /** Commits what `work` has done, unless it throws. */
  static async run<T>(
    pool: pg.Pool,
    { mode = "", pause }: Options,
    work: (transaction: Transaction) => Promise<T>,
  ): Promise<T> {
    const connection = new Connection(await pool.connect());
    const transaction = new Transaction(connection, pause);
    let isClean = true;
    try {
      transaction.#post(`begin ${mode}`);
      const result = await work(transaction);
      await transaction.#settle();
      await connection.query("commit");
      // After a failure, the server takes a commit for a rollback.
      if (transaction.#failure) throw transaction.#failure;
      return result;
    } catch (error) {
      isClean = await connection.query("rollback").then(
        () => true,
        () => false,
      );
      throw error;
    } finally {
      transaction.#hasEnded = true;
      connection.release(!isClean);
    }
  }

  private constructor(connection: Connection, pause: Options["pause"]) {
    this.#connection = connection;
    this.#pause = pause;
    this.db = databaseOver((query) => this.#execute<never>(query).finally(pause));
  }

  /** How many statements have changed something so far, whether or not that was undone. */
  get changes(): number {
    return this.#changes;
  }

  /** Goes on without waiting: the statement is sent with the next that is waited for. Later ones see what it wrote. If it fails, the next that is waited for throws its error. */
  write(query: CompiledQuery): void {
    this.#changes += 1;
    this.#forgetWhatChanges(query);
    const posted = this.#post(query.sql, query.parameters).then(() => {
      if (this.#unanswered === posted) this.#unanswered = undefined;
    });
    this.#unanswered = posted;
  }

  /**
   * Gives the same rows each time, which must therefore not be changed, until this transaction writes to one of its
   * tables. It may join only along a foreign key, since a new row in a joined table is taken to change nothing.
   */
  read<Row>(query: CompiledQuery<Row>): Promise<readonly Row[]> {
    const byValues = this.#known.get(query.sql) ?? new Map<string, Promise<unknown[]>>();
    const values = JSON.stringify(query.parameters);
    const rows = byValues.get(values) ?? this.run(query);
    this.#known.set(query.sql, byValues.set(values, rows));
    return rows as Promise<Row[]>;
  }

  /** Asks now, without waiting, for what is likely to be read soon. If one fails, the next that is waited for throws its error. */
  readAhead(...queries: CompiledQuery[]): void {
    for (const query of queries) this.read(query).catch((error: unknown) => this.#fail(error));
  }

  /** For a write whose rows are wanted, or a read that must be made afresh. */
  async run<Row>(query: CompiledQuery<Row>): Promise<Row[]> {
    const result = await this.#execute<UnknownRow>(query).finally(this.#pause);
    return (await CAMEL_CASE.transformResult({ result, queryId: query.queryId })).rows as Row[];
  }

  /** If `work` throws, what it wrote is undone, and the transaction can go on. */
  async undoable<T>(work: () => Promise<T>): Promise<T> {
    // Were names shared, one that could not be made would be taken for an earlier one.
    const savepoint = `savepoint s${++this.#savepoints}`;
    this.#post(savepoint);
    try {
      const result = await work();
      await this.#settle();
      this.#post(`release ${savepoint}`);
      return result;
    } catch (error) {
      this.#known.clear();
      await this.#send(`rollback to ${savepoint}; release ${savepoint}`);
      this.#failure = undefined;
      throw error;
    }
  }

  async #execute<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    this.#forgetWhatChanges(query);
    const { rows, rowCount, command } = await this.#send(query.sql, query.parameters);
    if (command !== "SELECT" && rowCount) this.#changes += 1;
    return { rows: rows ?? [], numAffectedRows: command === "SELECT" ? undefined : BigInt(rowCount ?? 0) };
  }

  #send(text: string, values?: readonly unknown[]): Promise<pg.QueryResult> {
    if (this.#hasEnded) throw new Error("The transaction has ended");
    return this.#connection.query(text, values).catch((error: unknown) => Promise.reject(this.#failure ?? error));
  }

  #post(text: string, values?: readonly unknown[]): Promise<unknown> {
    return this.#send(text, values).catch((error: unknown) => this.#fail(error));
  }

  #fail(error: unknown): void {
    this.#failure ??= error;
  }

  async #settle(): Promise<void> {
    await this.#unanswered;
    if (this.#failure) throw this.#failure;
  }

  /** Raw SQL may change anything. */
  #forgetWhatChanges({ query }: CompiledQuery): void {
    if (query.kind === "SelectQueryNode") return;
    const target =
      query.kind === "InsertQueryNode"
        ? query.into
        : query.kind === "UpdateQueryNode"
          ? query.table
          : query.kind === "DeleteQueryNode"
            ? query.from.froms[0]
            : undefined;
    const table = target && TableNode.is(target) ? `"${target.table.identifier.name}"` : "";
    const onlyAdds = query.kind === "InsertQueryNode" && !query.onConflict;
    const mention = onlyAdds ? `from ${table}` : table;
    for (const text of this.#known.keys()) if (text.includes(mention)) this.#known.delete(text);
  }
}
