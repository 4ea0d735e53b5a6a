// Stock-level messages. Their figures are in no event, so unlike the others they come from the read models.
import type { Database } from '@gudang/database/connect';
import type { Tables } from '@gudang/database/tables';
import { interpret } from '@gudang/domain/events';
import { present } from '@gudang/domain/schema/present';
import { stringifyExact } from '@gudang/domain/values/exact-json';
import { STOCK_LEVEL_CHANGED } from '@gudang/domain/webhooks/messages';
import type { Envelope } from '@gudang/journal/envelope';
import type { Journals } from '@gudang/journal/journals';
import { journalOf } from '@gudang/journal/names';
import { changedLevels, touchedBy } from '@gudang/projections/availability/levels';
import { availabilityReads } from '@gudang/projections/availability/queries';
import { Availability } from '@gudang/projections/availability/schemas';
import { Reader } from '@gudang/projections/queries/reader';
import { Freshness } from '@gudang/projections/runner/freshness';

const WAIT_FOR_READ_MODELS_MS = 5000;

/** Lots expire with no event, at midnight. In every time zone that falls on a quarter of an hour. */
const QUARTER_MS = 900_000;

type Endpoint = Tables['webhook_endpoints'];

export interface LevelMessage {
  /** Equal for two messages only if the second is a repeat. */
  key: string;
  revision: number;
  payload: string;
}

export class StockLevels {
  readonly #database: Database;
  readonly #journals: Journals;
  /** Opened at the first need, since it listens to the progress of every journal. */
  #reading: { reader: Reader; freshness: Freshness } | undefined;
  #quarter = 0;
  /** The endpoints that have been told of every lot which had expired by this quarter. */
  readonly #told = new Set<string>();

  constructor(database: Database, journals: Journals) {
    this.#database = database;
    this.#journals = journals;
  }

  /** One message for each row that these events changed, or that midnight has since the endpoint's place. */
  async messagesAbout(endpoint: Endpoint, events: Envelope[], now: string): Promise<LevelMessage[]> {
    const touched = touchedBy(this.#journals.applicable(events).map((stored) => interpret(stored).event));
    const isTold = this.#toldAt(now).has(endpoint.id);
    if (isTold && touched.product_ids.length === 0 && !touched.has_goods) return [];

    const { tenant_id, read_through: after, created_at: followed_since } = endpoint;
    const reader = this.#reader();
    const reading = await reader.catchUp(await reader.freshReading(tenant_id, availabilityReads));
    const levels = await reader.read(reading, 'page', ({ db }) =>
      changedLevels(db, { ...touched, tenant_id, after, followed_since, now }),
    );
    return levels.map(({ id, row, expiry }) => ({
      key: `${id} ${expiry ?? events.at(-1)?.id}`,
      revision: row.revision,
      payload: stringifyExact({
        type: STOCK_LEVEL_CHANGED,
        journal: journalOf(tenant_id),
        revision: row.revision,
        recorded_at: now,
        data: present(Availability, row),
      }),
    }));
  }

  /** Call it once the messages for that time are stored. */
  noteOrdered(endpoint: Endpoint, now: string): void {
    this.#toldAt(now).add(endpoint.id);
  }

  close(): void {
    this.#reading?.freshness.close();
  }

  #toldAt(now: string): Set<string> {
    const quarter = Math.floor(Date.parse(now) / QUARTER_MS);
    if (quarter !== this.#quarter) this.#told.clear();
    this.#quarter = quarter;
    return this.#told;
  }

  #reader(): Reader {
    if (!this.#reading) {
      const freshness = new Freshness(this.#database, this.#journals, WAIT_FOR_READ_MODELS_MS);
      this.#reading = { reader: new Reader(this.#database, freshness), freshness };
    }
    return this.#reading.reader;
  }
}
