// Products: their catalogue, movements, transfers, reservations and counts.
import { postingChanges } from './posting.ts';
import type { Change, Part, Telling } from './telling.ts';
import {
  change,
  choice,
  concerning,
  type DataOf,
  date,
  dated,
  fieldChanges,
  figure,
  listed,
  numbered,
  record,
  type Scene,
  say,
  type Tellers,
  text,
} from './words.ts';

type Movement = DataOf<'StockBatchRecorded'>['movements'][number];
type Reservation = DataOf<'StockReserved'>;

export const catalogueTellers: Tellers = {
  ProductCreated: ({ product_id, sku, name, ...details }) => ({
    deed: say`added the product ${record(product_id, sku)}, ${text(name)}`,
    changes: fieldChanges({}, details),
  }),
  ProductUpdated: ({ product_id, old_values, new_values }) => ({
    deed: say`edited ${record(product_id)}`,
    changes: fieldChanges(old_values, new_values),
  }),
  ProductArchived: ({ product_id }) => ({ deed: say`archived ${record(product_id)}` }),
  ProductRestored: ({ product_id }) => ({ deed: say`restored ${record(product_id)}` }),
  LowStockNoticed: ({ product_id, sku, current_stock, min_stock }) => ({
    deed: say`left ${record(product_id, sku)} low on stock: ${figure(current_stock)}, with a minimum of ${figure(min_stock)}`,
  }),
  ProductRevalued: (
    { product_id, revaluation, stock_cost, average_cost, transaction_date, notes },
    scene,
  ) => ({
    deed: say`revalued ${record(product_id)} by ${figure(revaluation)}${dated(transaction_date, scene)}`,
    changes: [
      change(['Average cost'], undefined, average_cost),
      change(['Cost of the stock'], undefined, stock_cost),
    ],
    remark: notes,
  }),
};

function movementWords({
  transaction_type,
  quantity,
  product_id,
  warehouse_id,
  packed_as,
  reason,
}: Movement): Part[] {
  const packs = packed_as && say` (${figure(packed_as.count)} × ${text(packed_as.name)})`;
  const goods = say`${figure(quantity)} of ${record(product_id)}${packs}`;
  const place = warehouse_id ? record(warehouse_id) : 'stock';
  if (transaction_type === 'in') return say`${goods} into ${place}`;
  if (transaction_type === 'out') return say`${goods} out of ${place}`;
  return say`an adjustment of ${goods} in ${place}${reason && ` (${choice(reason)})`}`;
}

function stockChange({ transaction_type, quantity, new_stock, product_id }: Movement): Change {
  const before = new_stock - (transaction_type === 'out' ? -quantity : quantity);
  return change(say`Total stock of ${record(product_id)}`, before, new_stock);
}

function tellMovements(movements: Movement[], scene: Scene, document?: Part): Telling {
  const shown = concerning(movements, scene);
  const [{ reference, transaction_date, notes, reversal_of }] = shown as [Movement];
  const isAlike = (field: keyof Movement): boolean => shown.every((one) => one[field] === shown[0]?.[field]);
  const cause = document ?? (reference && isAlike('reference') ? text(reference) : undefined);
  const day = isAlike('transaction_date') ? dated(transaction_date, scene) : ', dated on several days';
  const verb = reversal_of ? 'undid an entry, by booking' : 'booked';
  return {
    deed: say`${verb} ${listed(movements, scene, movementWords)}${cause && say` for ${cause}`}${day}`,
    changes: shown.map(stockChange),
    remark: isAlike('notes') ? notes : null,
    tone: reversal_of ? 'reversal' : undefined,
  };
}

function tellMovement(movement: Movement, scene: Scene): Telling {
  return tellMovements([movement], scene);
}

function goodsOf({
  product_id,
  sku,
  quantity,
}: {
  product_id: string;
  sku?: string;
  quantity: number;
}): Part[] {
  return say`${figure(quantity)} of ${record(product_id, sku)}`;
}

function placeOf(warehouse_id: string | null): Part {
  return warehouse_id ? record(warehouse_id) : 'the unassigned stock';
}

function shiftChanges(shifts: DataOf<'StockTransferred'>['shifts'], scene: Scene): Change[] {
  return concerning(shifts, scene).map(({ product_id, warehouse_id, warehouse_stock, change: by }) =>
    change(say`${record(product_id)} in ${placeOf(warehouse_id)}`, warehouse_stock - by, warehouse_stock),
  );
}

export const stockTellers: Tellers = {
  StockReceived: tellMovement,
  StockIssued: tellMovement,
  StockAdjusted: tellMovement,
  StockReversed: tellMovement,
  StockBatchRecorded: ({ movements, document }, scene) =>
    tellMovements(movements, scene, document && numbered(document)),
  StockTransferred({ stock_transfer: transfer, shifts }, scene) {
    const verb = transfer.status === 'IN_TRANSIT' ? 'sent' : 'moved';
    const way = say`from ${placeOf(transfer.from_warehouse_id)} to ${placeOf(transfer.to_warehouse_id)}`;
    return {
      deed: say`${verb} ${listed(transfer.lines, scene, goodsOf)} ${way}, as ${numbered(transfer)}${dated(transfer.transaction_date, scene)}`,
      changes: shiftChanges(shifts, scene),
      remark: transfer.notes,
    };
  },
  StockTransferReceived: ({ stock_transfer, shifts, notes }, scene) => ({
    deed: say`received the transfer ${numbered(stock_transfer)}${dated(shifts[0]?.transaction_date, scene)}`,
    changes: shiftChanges(shifts, scene),
    remark: notes,
  }),
  StockTransferCancelled: ({ stock_transfer, shifts, notes }, scene) => ({
    deed: say`cancelled the transfer ${numbered(stock_transfer)}, and its goods went back`,
    changes: shiftChanges(shifts, scene),
    remark: notes,
  }),
  StockCounted: ({ stock_count: count }, scene) => ({
    deed: say`counted the stock, as ${numbered(count)}${dated(count.count_date, scene)}`,
    changes: concerning(count.lines, scene).map(
      ({ product_id, inventory_lot_id, code, book_qty, counted_qty }) =>
        change(
          say`${record(product_id ?? inventory_lot_id ?? '', code)}, by the books and as counted:`,
          book_qty,
          counted_qty,
        ),
    ),
    remark: count.notes,
  }),
  StockCountPosted: ({ stock_count, posting, notes }, scene) => ({
    deed: say`posted the differences of the count ${numbered(stock_count)}`,
    changes: postingChanges(posting, scene),
    remark: notes,
  }),
  StockCountCancelled: ({ stock_count, notes }) => ({
    deed: say`cancelled the count ${numbered(stock_count)}`,
    remark: notes,
  }),
};

function reservationTeller(words: (what: Part[], reservation: Reservation) => Part[]) {
  return (reservation: Reservation, scene: Scene): Telling => {
    const { lines, reference, sales_id, notes } = reservation;
    const owner = sales_id ? record(sales_id, reference) : reference && text(reference);
    return {
      deed: words(say`${listed(lines, scene, goodsOf)}${owner && say` for ${owner}`}`, reservation),
      remark: notes,
    };
  };
}

function until({ expires_at }: Reservation): Part[] {
  return expires_at ? say`, until ${date(expires_at)}` : [', with no end'];
}

export const reservationTellers: Tellers = {
  StockReserved: reservationTeller((what, reservation) => say`reserved ${what}${until(reservation)}`),
  ReservationExtended: reservationTeller(
    (what, reservation) => say`extended the reservation of ${what}${until(reservation)}`,
  ),
  ReservationCommitted: reservationTeller((what) => say`committed the reservation of ${what}`),
  ReservationReleased: reservationTeller((what) => say`released the reservation of ${what}`),
  ReservationExpired: reservationTeller((what) => say`noted that the reservation of ${what} had expired`),
  ReservationReduced: ({ lines }, scene) => ({
    deed: say`reduced a sale's reservation to ${listed(lines, scene, goodsOf)}`,
  }),
};
