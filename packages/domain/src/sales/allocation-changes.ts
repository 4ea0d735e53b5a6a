// An event lists only the allocations that it changed, each as it left them. This says how they join the others.

import { mustGet, type State } from '../kernel/state.ts';
import { shelfKey } from '../stock/shelves.ts';
import type { DocumentChange } from '../trade/document.ts';
import { isZero } from '../values/decimal.ts';
import { type Allocation, type SaleLine, Sales } from './documents.ts';

type SaleChange = DocumentChange<object, Pick<SaleLine, 'allocations'>>;

/**
 * What becomes of a changed allocation in its line's list. One with picked goods was there before, and keeps its
 * place. Any other has just been freed or reserved, and allocating frees a line before it reserves.
 */
export function fateOf({ qty_allocated, qty_picked }: Allocation): 'stays' | 'leaves' | 'goes last' {
  if (!isZero(qty_picked)) return 'stays';
  return isZero(qty_allocated) ? 'leaves' : 'goes last';
}

/** Where an allocation's goods come from: a lot or, without one, a shelf of the line's product. */
export type Source = Partial<Pick<Allocation, 'inventory_lot_id' | 'warehouse_id'>>;

export function sourceKey({ inventory_lot_id, warehouse_id }: Source): string {
  return inventory_lot_id ?? shelfKey(warehouse_id);
}

export function bySource(allocations: Allocation[]): Map<string, Allocation> {
  return new Map(allocations.map((allocation) => [sourceKey(allocation), allocation]));
}

export function applyChange(allocations: Map<string, Allocation>, changed: Allocation): void {
  const fate = fateOf(changed);
  if (fate !== 'stays') allocations.delete(sourceKey(changed));
  if (fate !== 'leaves') allocations.set(sourceKey(changed), changed);
}

/** The lines that a change names, each with all its allocations. */
export function linesAfter(state: State, change: SaleChange): SaleChange['lines'] {
  const sale = mustGet(state, Sales.entity, change.id);
  const before = new Map(sale.lines.map(({ id, allocations }) => [id, allocations]));
  return change.lines?.map(({ id, allocations: changes = [] }) => {
    const allocations = bySource(before.get(id) ?? []);
    for (const changed of changes) applyChange(allocations, changed);
    return { id, allocations: [...allocations.values()] };
  });
}
