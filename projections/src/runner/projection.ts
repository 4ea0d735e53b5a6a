import type { EventType, Recorded } from '@gudang/domain/ledger/event';
import { PLATFORM } from '@gudang/journal/names';
import type { RowChanges } from './row-changes.ts';

export interface ProjectedEvent<Data = unknown> extends Recorded<Data> {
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

export interface Projection {
  name: string;
  /** Raise it when the tables or the handlers change: the read model is then built again. */
  version: number;
  journals: 'tenant' | 'platform' | 'all';
  /** The SQL that creates each table and its indexes, by table name. */
  tables: Record<string, string>;
  handlers: Handler[];
}

export function followsJournal({ journals }: Projection, journal: string): boolean {
  return journals === 'all' || (journals === 'platform') === (journal === PLATFORM);
}
