import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid, Refusal } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { Quantity } from '../lots/lot.ts';
import { postDated } from '../lots/post-dated.ts';
import { preloadMovements } from '../stock/daily-changes.ts';
import { LINES } from '../trade/lines.ts';
import { exceeds, isZero, least, minus, sum } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import type { Sale, SaleLine } from './documents.ts';
import { SalePicked } from './events.ts';
import { Fulfilment, isReserving, refuseTooManyAllocations, reservedOf } from './fulfilment.ts';
import { preloadGoodsOut } from './goods-out.ts';
import { lotIdsIn, measuredSource, sourceRequest } from './source.ts';

const Part = Shape({ ...sourceRequest, qty_picked: Quantity });
type Part = Static<typeof Part>;

const PickedLine = Shape({
  sales_line_id: Id,
  picked_allocations: Type.Optional(
    Type.Array(Part, { ...LINES, description: 'The default is all that the line reserves.' }),
  ),
  qty_picked: Type.Optional(
    Type.String({
      ...Quantity,
      description: "In place of `picked_allocations`: this much, in the allocations' order.",
    }),
  ),
});
type PickedLine = Static<typeof PickedLine>;

export const PickingRequest = Shape({
  lines: Type.Optional(
    Type.Array(PickedLine, { ...LINES, description: 'The default is all that is reserved.' }),
  ),
  picking_date: Type.Optional(Day),
  notes: Omissible(Notes),
});

/** `qty` of what a line reserves or, without it, all. */
function reservedParts(fulfilment: Fulfilment, lineId: string, qty: string | undefined): Part[] {
  const reserving = fulfilment.allocationsOf(lineId).filter(isReserving);
  const reserved = sum(reserving.map(reservedOf));
  let left = qty ?? reserved;
  if (exceeds(left, reserved))
    throw invalid({ qty_picked: [`is more than the ${reserved} that this line reserves`] });
  return reserving.flatMap((one) => {
    const qty_picked = least(left, reservedOf(one));
    left = minus(left, qty_picked);
    return isZero(qty_picked)
      ? []
      : { inventory_lot_id: one.inventory_lot_id, warehouse_id: one.warehouse_id, qty_picked };
  });
}

function refuseBeyondReserved(fulfilment: Fulfilment, lineId: string, part: Part, name: string): void {
  const open = reservedOf(fulfilment.allocation(lineId, part));
  if (!exceeds(part.qty_picked, open)) return;
  throw invalid({
    picked_allocations: [`take ${part.qty_picked} of ${name}, of which this line reserves ${open}`],
  });
}

function pickLot(fulfilment: Fulfilment, line: SaleLine, part: Part, lotId: string): void {
  const { book } = fulfilment;
  refuseBeyondReserved(fulfilment, line.id, part, book.sellableLot(lotId, book.date).lot_code);
  fulfilment.add(line.id, part, { qty_picked: part.qty_picked });
  fulfilment.add(line.id, part, { cost: book.take(lotId, part.qty_picked, 'SALE') });
}

function pickProduct(fulfilment: Fulfilment, line: SaleLine, part: Part): void {
  refuseBeyondReserved(fulfilment, line.id, part, line.sku as string);
  fulfilment.add(line.id, part, { qty_picked: part.qty_picked });
  const { cost } = fulfilment.stock.move({
    type: 'out',
    product_id: line.product_id as string,
    warehouse_id: part.warehouse_id ?? null,
    quantity: Number(part.qty_picked),
    transaction_date: fulfilment.book.date,
    is_reserved: true,
    line_id: line.id,
  });
  fulfilment.add(line.id, part, { cost });
}

function pickLine(fulfilment: Fulfilment, wanted: PickedLine, state: State): void {
  const line = fulfilment.line(wanted.sales_line_id);
  if (wanted.picked_allocations && wanted.qty_picked)
    throw invalid({ qty_picked: ['cannot be given with picked_allocations'] });
  for (const given of wanted.picked_allocations ?? reservedParts(fulfilment, line.id, wanted.qty_picked)) {
    const part = measuredSource(state, line, given, 'qty_picked');
    if (part.inventory_lot_id) {
      pickLot(fulfilment, line, part, part.inventory_lot_id);
      continue;
    }
    // A product whose shelf is not named comes from wherever the line reserves it.
    const shelves =
      part.warehouse_id === undefined ? reservedParts(fulfilment, line.id, part.qty_picked) : [part];
    for (const shelf of shelves) pickProduct(fulfilment, line, shelf);
  }
}

/** The fold reads some of these. Missing them only then would have a long pick decided twice. */
function preloadPick(fulfilment: Fulfilment, wanted: PickedLine[], state: State): void {
  const lines = wanted.map(({ sales_line_id: id, picked_allocations }) => ({
    id,
    allocations: picked_allocations ?? fulfilment.allocationsOf(id).filter(isReserving),
  }));
  const lotIds = lines.flatMap(({ allocations }) => lotIdsIn(allocations));
  refuseTooManyAllocations(lotIds.length);
  fulfilment.book.preloadForSale(fulfilment.sale.id, lotIds);
  preloadGoodsOut(state, lines);
  const shelves = lines.flatMap(({ id, allocations }) => {
    const { product_id } = fulfilment.line(id);
    return product_id
      ? allocations.map(({ warehouse_id }) => ({
          product_id,
          warehouse_id,
          transaction_date: fulfilment.book.date,
        }))
      : [];
  });
  preloadMovements(state, shelves);
}

export const pickSale = defineCommand({
  action: 'picked',
  entity_type: 'sale',
  attempt: PickingRequest,
  decide(
    { id, lines, picking_date, notes = null }: Static<typeof PickingRequest> & { id: string },
    state,
    context,
  ): Decision<Sale> {
    return postDated(state, context, { field: 'picking_date', day: picking_date }, (book) => {
      const fulfilment = new Fulfilment(id, state, context, book);
      const { sale } = fulfilment;
      fulfilment.refuseIfOver('picked');
      const wanted = lines ?? sale.lines.map((line) => ({ sales_line_id: line.id }));
      const hasReserved = sale.lines.some(({ allocations }) => allocations.some(isReserving));
      if (hasReserved) {
        preloadPick(fulfilment, wanted, state);
        for (const [index, line] of wanted.entries())
          atLine('lines', index, () => pickLine(fulfilment, line, state));
      }
      const outcome = fulfilment.outcome();
      if (outcome.sale.lines?.length === 0) {
        throw new Refusal('INVALID_STATE', `${sale.number} has nothing reserved: allocate it before picking`);
      }
      return fulfilment.endingIn(SalePicked.of({ ...outcome, notes }));
    });
  },
});
