import type { Archive } from '@gudang/domain/kernel/archival';
import { archivedBy } from '@gudang/domain/kernel/stamps';
import { type Handler, on } from './projection.ts';

export function onArchival(
  { events, idOf }: Archive<unknown>,
  table: 'products' | 'assets' | 'master_data',
): Handler[] {
  return Object.entries(events).map(([action, kind]) =>
    on(kind, (event, { rows }) =>
      rows.update(table, idOf(event.data), archivedBy(event, action === 'archived')),
    ),
  );
}
