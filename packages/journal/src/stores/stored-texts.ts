// Events as the very text that a store holds. `JournalStore.read` parses it, which hides how it is spelt.
import type { Db } from '@gudang/database/connect';
import { sql } from 'kysely';
import { MAX_PAGE_BYTES } from './store.ts';

export interface StoredTexts {
  /** Up to `limit` events after a revision; fewer once they pass `MAX_PAGE_BYTES`. */
  read(journal: string, afterRevision: number, limit: number): Promise<string[]>;
}

export function postgresTexts(db: Db): StoredTexts {
  return {
    async read(journal, after, limit) {
      const { rows } = await sql<{ event: string }>`
        SELECT event
        FROM (
          SELECT event, sum(octet_length(event)) OVER (ORDER BY revision ROWS UNBOUNDED PRECEDING) AS bytes
          FROM gudang.journal_events
          WHERE journal = ${journal} AND revision > ${after} AND revision <= ${after + limit}
          ORDER BY revision
        ) AS page
        WHERE bytes - octet_length(event) < ${MAX_PAGE_BYTES}`.execute(db);
      return rows.map(({ event }) => event);
    },
  };
}
