import { Authorship, createdBy, editedBy } from '@gudang/domain/kernel/stamps';
import { Sales } from '@gudang/domain/sales/documents';
import type { DocumentKind } from '@gudang/domain/trade/document';
import { tradeEvents } from '@gudang/domain/trade/events';
import { documentKinds } from '@gudang/domain/trade/kinds';
import { withPostingDates } from '@gudang/domain/trade/trade-event';
import { columnsOf, nullable, required } from '../runner/columns.ts';
import { on, type Projection, type Target } from '../runner/projection.ts';
import type { Table } from '../runner/table.ts';
import { allocationHandlers, allocationsTable } from '../sales/allocations.ts';
import { saleHistoryHandlers, saleHistoryTables } from '../sales/history.ts';

/** These tables follow their documents' schemas, so their columns are not typed one by one. */
type AnyRow = { id: string; tenant_id: string } & Record<string, unknown>;

declare module '@gudang/database/tables' {
  interface Tables {
    [documents: `${string}_documents`]: AnyRow;
    [lines: `${string}_lines`]: AnyRow;
  }
}

/** The columns by which a document or a line is looked up from elsewhere, by table. */
const LOOKUPS: Record<string, string[]> = {
  purchase_documents: ['external_id', 'tenant_id, status'],
  sale_documents: ['external_id'],
  purchase_lines: ['product_id'],
  cost_correction_documents: ['receipt_id'],
  receipt_documents: ['purchase_id'],
  receipt_lines: ['lot_id', 'purchase_line_id'],
  cost_correction_lines: ['receipt_line_id'],
  sorting_session_documents: ['source_lot_id'],
  sorting_session_lines: ['lot_id'],
  stock_adjustment_documents: ['inventory_lot_id'],
  sales_return_documents: ['sales_id'],
  sales_return_lines: ['sales_line_id', 'inventory_lot_id'],
  purchase_return_lines: ['inventory_lot_id'],
  stock_count_lines: ['inventory_lot_id'],
};

function lookupIndexes(table: string): string[] {
  return (LOOKUPS[table] ?? []).map((column) => `(${column})`);
}

function tablesOf({ name, header, line }: DocumentKind): Record<string, Table> {
  const tables: Record<string, Table> = {};
  tables[`${name}_documents`] = {
    columns: {
      ...columnsOf({ ...header.properties, ...Authorship.properties }),
      tenant_id: required('uuid'),
      revision: required('bigint'),
    },
    indexes: ['(tenant_id, revision)', ...lookupIndexes(`${name}_documents`)],
  };
  if (line) {
    tables[`${name}_lines`] = {
      columns: {
        ...columnsOf(line.properties),
        tenant_id: required('uuid'),
        document_id: required('uuid'),
        position: required('integer'),
      },
      indexes: ['(document_id, position)', ...lookupIndexes(`${name}_lines`)],
    };
  }
  return tables;
}

/** A sale's allocations have a table of their own, in place of a column of its lines. */
function withAllocationsApart(tables: Record<string, Table>): Record<string, Table> {
  const lines = tables.sale_lines as Table;
  const { allocations: _apart, ...columns } = lines.columns;
  return {
    ...tables,
    sale_lines: { ...lines, columns: { ...columns, allocations_since: nullable('bigint') } },
    sale_allocations: allocationsTable,
  };
}

function addLines(
  { name }: DocumentKind,
  document_id: string,
  lines: { id: string }[],
  { rows, tenant_id }: Target,
): void {
  for (const [position, line] of lines.entries())
    rows.insert(`${name}_lines`, { ...line, tenant_id, document_id, position });
}

export const documentsProjection: Projection = {
  name: 'documents',
  version: 6,
  journals: 'tenant',
  tables: withAllocationsApart(Object.assign({}, ...documentKinds.map(tablesOf), saleHistoryTables)),
  handlers: tradeEvents
    .map((eventKind) =>
      on(eventKind, (event, target) => {
        const { rows, tenant_id } = target;
        const { opened, changed } = withPostingDates(eventKind.effects(event.data), eventKind.action);
        for (const [kind, { lines, ...header }] of opened) {
          rows.insert(`${kind.name}_documents`, {
            ...header,
            ...createdBy(event),
            tenant_id,
            revision: event.revision,
          });
          addLines(kind, header.id, lines, target);
        }
        for (const [kind, { id, header, lines = [], new_lines = [], old_line_ids = [] }] of changed) {
          rows.update(`${kind.name}_documents`, id, { ...header, ...editedBy(event) });
          // All that changes in a sale's line is its allocations.
          if (kind !== Sales) for (const line of lines) rows.update(`${kind.name}_lines`, line.id, line);
          for (const lineId of old_line_ids) rows.remove(`${kind.name}_lines`, lineId);
          addLines(kind, id, new_lines, target);
        }
      }),
    )
    .concat(allocationHandlers, saleHistoryHandlers),
};
