// Puts a lot's trace in columns: receipts, then each generation of lots, then customers.
import { minus, plus } from '@gudang/domain/values/decimal';
import type { Answer } from '../api/answers.ts';
import { digitsOf, formatNumber, signOf } from '../ui/format.ts';

/** More lots than this are of no use as a drawing. The nearest relatives are kept. */
const MAX_LOTS = 80;

export type Trace = Answer<'/lots/{id}/trace'>;

export interface Box {
  id: string;
  /** A `lane` is an empty place, through which lines pass to a later column. */
  kind: 'receipt' | 'lot' | 'customer' | 'lane';
  title: string;
  lines: string[];
  status?: string;
}

export interface Arrow {
  from: string;
  to: string;
  /** Absent on the way into a lane. */
  qty?: string;
  is_reversed?: boolean;
}

export interface Layout {
  columns: Box[][];
  arrows: Arrow[];
  hidden_lots: number;
}

function nearestIds({ lot, edges }: Trace): Set<string> {
  const ids = new Set([lot.id]);
  // A set's iterator also visits what is added meanwhile.
  for (const id of ids) {
    for (const { parent_lot_id, child_lot_id } of edges) {
      if (ids.size >= MAX_LOTS) return ids;
      if (parent_lot_id === id) ids.add(child_lot_id);
      if (child_lot_id === id) ids.add(parent_lot_id);
    }
  }
  return ids;
}

/** What each customer has kept of each lot, over all their sales. */
function deliveriesOf({ sales = [] }: Trace): Arrow[] {
  const byEnds = new Map<string, Arrow>();
  for (const { customer_id: to, lots } of sales) {
    for (const { lot_id: from, qty_picked, qty_returned } of lots.filter(
      (one) => signOf(one.qty_picked) > 0,
    )) {
      const kept = minus(digitsOf(qty_picked), digitsOf(qty_returned));
      byEnds.set(from + to, { from, to, qty: plus(byEnds.get(from + to)?.qty ?? '0', kept) });
    }
  }
  return [...byEnds.values()];
}

function boxesOf(trace: Trace, lotIds: Set<string>, deliveries: Arrow[]): Box[] {
  const { lot, ancestors, descendants, receipts = [], sales = [] } = trace;
  const lots = [...ancestors, lot, ...descendants].filter(({ id }) => lotIds.has(id));
  const customers = new Map(sales.map(({ customer_id, customer_name }) => [customer_id, customer_name]));
  const keptBy = (id: string): string =>
    deliveries.reduce((total, { to, qty }) => (to === id ? plus(total, qty ?? '0') : total), '0');
  return [
    ...receipts.map(
      ({ id, number, supplier_name }): Box => ({
        id,
        kind: 'receipt',
        title: number,
        lines: [supplier_name ?? 'Receipt'],
      }),
    ),
    ...lots.map(
      ({ id, lot_code, grade, item_type, qty_on_hand, unit, warehouse, status }): Box => ({
        id,
        kind: 'lot',
        title: lot_code,
        lines: [
          grade ?? item_type ?? 'Lot',
          signOf(qty_on_hand) === 0 ? 'Used up' : `${formatNumber(qty_on_hand)} ${unit} in ${warehouse}`,
        ],
        status,
      }),
    ),
    ...[...customers].map(
      ([id, name]): Box => ({
        id,
        kind: 'customer',
        title: name ?? 'Customer',
        lines: [`Has ${formatNumber(keptBy(id))} ${lot.unit}`],
      }),
    ),
  ];
}

function parentsOf(id: string, arrows: Arrow[]): string[] {
  return arrows.filter(({ to }) => to === id).map(({ from }) => from);
}

/** Each box goes one column after its latest parent, and customers go last. */
function depthsOf(boxes: Box[], arrows: Arrow[]): Map<string, number> {
  const depths = new Map<string, number>();
  function depthOf(id: string): number {
    if (!depths.has(id)) {
      depths.set(id, 0);
      depths.set(id, Math.max(-1, ...parentsOf(id, arrows).map(depthOf)) + 1);
    }
    return depths.get(id) ?? 0;
  }
  const deepest = Math.max(...boxes.filter(({ kind }) => kind !== 'customer').map(({ id }) => depthOf(id)));
  for (const { id, kind } of boxes) if (kind === 'customer') depths.set(id, deepest + 1);
  return depths;
}

/** A line that ran behind a box would seem to come from it. So it gets a lane in each column that it passes. */
function inColumns(boxes: Box[], arrows: Arrow[]): Pick<Layout, 'columns' | 'arrows'> {
  const depths = depthsOf(boxes, arrows);
  const depthOf = (id: string): number => depths.get(id) ?? 0;
  const columns = Array.from({ length: Math.max(...depths.values()) + 1 }, (_, depth) =>
    boxes.filter(({ id }) => depthOf(id) === depth),
  );
  const steps: Arrow[] = [];
  for (const arrow of arrows) {
    let from = arrow.from;
    for (let depth = depthOf(arrow.from) + 1; depth < depthOf(arrow.to); depth++) {
      const id = `${arrow.from} ${depth}`;
      if (!steps.some(({ to }) => to === id)) {
        columns[depth]?.push({ id, kind: 'lane', title: '', lines: [] });
        steps.push({ from, to: id });
      }
      from = id;
    }
    steps.push({ ...arrow, from });
  }
  return { columns, arrows: steps };
}

/** Puts each box near its parents, so that few lines cross. */
function untangle({ columns, arrows }: Pick<Layout, 'columns' | 'arrows'>): void {
  const heights = new Map<string, number>();
  for (const column of columns) {
    const pulls = new Map(
      column.map(({ id }) => {
        const parents = parentsOf(id, arrows);
        return [
          id,
          parents.reduce((total, parent) => total + (heights.get(parent) ?? 0), 0) / (parents.length || 1),
        ];
      }),
    );
    column.sort((one, other) => (pulls.get(one.id) ?? 0) - (pulls.get(other.id) ?? 0));
    for (const [row, { id }] of column.entries()) heights.set(id, row - column.length / 2);
  }
}

export function layOut(trace: Trace): Layout {
  const { lot, ancestors, descendants, edges, receipts = [] } = trace;
  const lotIds = nearestIds(trace);
  const deliveries = deliveriesOf(trace);
  const arrows: Arrow[] = [
    ...receipts
      .flatMap(({ id, lots }) =>
        lots.map(({ lot_id, qty }) => ({ from: id, to: lot_id, qty: digitsOf(qty) })),
      )
      .filter(({ to }) => lotIds.has(to)),
    ...edges
      .map(({ parent_lot_id: from, child_lot_id: to, qty, is_reversed }) => ({
        from,
        to,
        qty: digitsOf(qty),
        is_reversed,
      }))
      .filter(({ from, to }) => lotIds.has(from) && lotIds.has(to)),
    ...deliveries.filter(({ from }) => lotIds.has(from)),
  ];
  const joined = new Set([lot.id, ...arrows.flatMap(({ from, to }) => [from, to])]);
  const boxes = boxesOf(trace, lotIds, deliveries).filter(({ id }) => joined.has(id));
  const placed = inColumns(boxes, arrows);
  untangle(placed);
  return { ...placed, hidden_lots: ancestors.length + descendants.length + 1 - lotIds.size };
}
