// A sale's allocations have a row each, so that picking one lot writes one row.
import type { Tables } from '@gudang/database/tables';
import { fateOf, sourceKey } from '@gudang/domain/sales/allocation-changes';
import { Allocation } from '@gudang/domain/sales/documents';
import { type FulfilmentData, fulfilmentEvents, SaleEdited } from '@gudang/domain/sales/events';
import { unpacked } from '@gudang/domain/trade/packing';
import { columnsOf, primaryKey, required } from '../runner/columns.ts';
import { type Handler, on, type Target } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    /** `revision` and `position` say when it joined its line, and so give the order. */
    sale_allocations: Allocation & {
      id: string;
      tenant_id: string;
      sales_line_id: string;
      revision: number;
      position: number;
    };
  }
}

export const allocationsTable = defineTable<Tables['sale_allocations']>({
  columns: {
    id: primaryKey('text'),
    tenant_id: required('uuid'),
    sales_line_id: required('uuid'),
    revision: required('bigint'),
    position: required('integer'),
    ...columnsOf(Allocation.properties),
  },
  indexes: ['(sales_line_id)'],
});

/**
 * What follows FROM to select the allocations of the row `line` of `sale_lines`. An edit, or an event before version 3, does not
 * name those that it dropped, so it sets the line's `allocations_since`, and older rows no longer count.
 */
const ALLOCATIONS_OF_LINE = `
  sale_allocations AS allocation
  WHERE allocation.sales_line_id = line.id
    AND allocation.revision >= coalesce(line.allocations_since, 0)`;

const FIELDS_AS_TEXT = Object.keys(Allocation.properties).map(
  (field) => `'${field}', allocation.${field}::text`,
);

/** The same as a JSON list. Its decimals are text, so that they stay exact. */
export const ALLOCATION_LIST = `(
  SELECT coalesce(
    json_agg(json_build_object(${FIELDS_AS_TEXT.join(', ')}) ORDER BY allocation.revision, allocation.position),
    '[]')
  FROM ${ALLOCATIONS_OF_LINE})`;

function writeAllocations(
  { sale, has_all_allocations }: Omit<FulfilmentData, 'posting'>,
  revision: number,
  target: Target,
): void {
  const { rows, tenant_id } = target;
  for (const { id: sales_line_id, allocations = [] } of sale.lines ?? []) {
    if (has_all_allocations) rows.update('sale_lines', sales_line_id, { allocations_since: revision });
    for (const [position, allocation] of allocations.entries()) {
      const id = `${sales_line_id}:${sourceKey(allocation)}`;
      const fate = has_all_allocations ? 'goes last' : fateOf(allocation);
      if (fate === 'stays') rows.update('sale_allocations', id, allocation);
      else rows.remove('sale_allocations', id);
      if (fate === 'goes last') {
        rows.insert('sale_allocations', { ...allocation, id, tenant_id, sales_line_id, revision, position });
      }
    }
  }
}

export const allocationHandlers: Handler[] = [
  ...fulfilmentEvents.map((kind) =>
    on(kind, ({ data, revision }, target) => writeAllocations(unpacked(data), revision, target)),
  ),
  on(SaleEdited, ({ data, revision }, target) => {
    const { sale } = unpacked(data);
    writeAllocations(
      { sale: { ...sale, lines: sale.new_lines }, has_all_allocations: true },
      revision,
      target,
    );
  }),
];
