import type { EventType, Recorded } from '@gudang/domain/kernel/event';
import { PLATFORM } from '@gudang/journal/names';
import type { RowChanges } from './row-changes.ts';
import type { Run } from './statements.ts';
import type { Table } from './table.ts';
import type { Totals } from './totals.ts';

export interface ProjectedEvent<Data = unknown> extends Recorded<Data> {
  journal: string;
  request_id: string;
}

export interface Target {
  rows: RowChanges;
  /** The tenant whose journal this is. Empty for the platform journal. */
  tenant_id: string;
}

/** A handler only describes rows. Events hold their outcomes, so it needs to read nothing. */
export interface Handler {
  type: string;
  handle(event: ProjectedEvent, target: Target): void;
}

export function on<Data>(
  kind: EventType<Data>,
  handle: (event: ProjectedEvent<Data>, target: Target) => void,
): Handler {
  return { type: kind.type, handle };
}

interface ProjectionParts {
  name: string;
  /** Raise it when the tables or the handlers change: the read model is then built again. */
  version: number;
  tables: Record<string, Table>;
  /** By the table that is counted, whose rows no handler may remove. */
  totals?: Record<string, Totals[]>;
  handlers: Handler[];
}

/**
 * When a journal goes back, the rows that came from it are removed and made again. For a tenant's journal
 * those are the rows with its `tenant_id`, and for the platform's, all. A projection of both says which.
 */
export type Projection = ProjectionParts &
  (
    | { journals: 'tenant' | 'platform' }
    | { journals: 'all'; removeRows(run: Run, journal: string): Promise<unknown> }
  );

export function followsJournal({ journals }: Projection, journal: string): boolean {
  return journals === 'all' || (journals === 'platform') === (journal === PLATFORM);
}
