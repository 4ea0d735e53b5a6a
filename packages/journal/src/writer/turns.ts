import type { Database } from '@gudang/database/connect';

const CONTENDED_FOR_MS = 2000;
const ANNOUNCE_EVERY_MS = 500;

// A holder that freezes is cut off by the idle timeout, and a waiter gives up and goes ahead anyway.
const BEGIN_TURN = `BEGIN; SET LOCAL lock_timeout = '1s'; SET LOCAL idle_in_transaction_session_timeout = '1s'`;

/**
 * Lets gateways that write to one journal take turns. Without this a busy gateway wins every race,
 * since its rival has to catch up first. It is about fairness only: nothing is wrong if it fails.
 */
export class Turns {
  readonly #database: Database;
  readonly #heardAt = new Map<string, number>();
  readonly close: () => void;

  constructor(database: Database) {
    this.#database = database;
    this.close = database.notifications.listen('contended', {
      onMessage: (journal) => this.#heardAt.set(journal, performance.now()),
    });
  }

  /** Tells every gateway that more than one is writing to this journal. */
  announce(journal: string): void {
    if (this.#silence_ms(journal) < ANNOUNCE_EVERY_MS) return;
    this.#heardAt.set(journal, performance.now());
    this.#database.notifications.send('contended', journal);
  }

  isContended(journal: string): boolean {
    return this.#silence_ms(journal) < CONTENDED_FOR_MS;
  }

  /** Waits for this gateway's turn, and returns the function that ends it. */
  async take(journal: string): Promise<() => void> {
    const client = await this.#database.lockPool.connect().catch(() => undefined);
    if (!client) return () => {};
    const lock = `SELECT pg_advisory_xact_lock(hashtext('gudang turn'), hashtext(${client.escapeLiteral(journal)}))`;
    const run = (text: string): Promise<unknown> =>
      client.query({ text, query_timeout: 2000 } as { text: string });
    await run(`${BEGIN_TURN}; ${lock}`).catch(() => {});
    return () => {
      run('ROLLBACK').then(
        () => client.release(),
        () => client.release(true),
      );
    };
  }

  #silence_ms(journal: string): number {
    return performance.now() - (this.#heardAt.get(journal) ?? Number.NEGATIVE_INFINITY);
  }
}
