// An orphan is an event that follows a break in its chain and cannot be applied, because it builds on
// events that were lost. It stays in the journal. Whatever is derived from the journal passes over it.
import type { Db } from '@gudang/database/connect';
import { NothingChanged } from '@gudang/domain/kernel/events';
import type { Envelope } from '../envelope.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    orphan_events: { id: string };
  }
}

export async function orphanIds(db: Db): Promise<Set<string>> {
  const rows = await db.selectFrom('orphan_events').select('id').execute();
  return new Set(rows.map(({ id }) => id));
}

export function orphanLine({ journal, revision, type }: Envelope, problem: string): string {
  return `${journal} has a ${type} at revision ${revision} that is passed over: ${problem}.`;
}

/** An event that keeps the orphan's place, and changes nothing. */
export function blanked({ idempotency: _, ...orphan }: Envelope): Envelope {
  const { type, version } = NothingChanged;
  return { ...orphan, type, version, data: { answer: null } };
}
