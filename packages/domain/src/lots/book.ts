import { refuseClosedDay } from '../corrections/periods.ts';
import { refuseDayBeforeCount } from '../counts/counted.ts';
import type { Context } from '../kernel/command.ts';
import { Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { Suppliers } from '../master-data/kinds.ts';
import { Sales } from '../sales/documents.ts';
import { refuseFutureDay, settingsOf, todayOf } from '../settings/settings.ts';
import { exceeds, isZero, minus, negated, plus, shareOf } from '../values/decimal.ts';
import { exact } from '../values/exact-json.ts';
import { foldCase } from '../values/fields.ts';
import { availableOf, isExpired, type LotIdentity, LotSerials, Lots, type TrackedLot } from './lot.ts';
import {
  emptyLot,
  type LotChange,
  type LotMovement,
  type MovementType,
  type NewLot,
  type Posting,
} from './posting.ts';

function about({ id, lot_code }: TrackedLot): Record<string, string> {
  return { inventory_lot_id: id, lot_code };
}

/**
 * One command's working copy of the lots. Every change to a quantity or a value goes through it, so
 * the rules that keep the books whole are here and nowhere else. It ends as the event's posting.
 */
export class Book {
  readonly today: string;
  readonly #state: State;
  readonly #context: Context;
  readonly #lots = new Map<string, TrackedLot>();
  readonly #serials = new Map<string, number>();
  readonly #reservations = new Map<string, { lot_id: string; sale_id: string }>();
  readonly #posting: Posting;

  /** `dated` is the request's field that holds the business date, with its value. The default is today. */
  constructor(state: State, context: Context, dated: Record<string, string | undefined> = {}) {
    this.#state = state;
    this.#context = context;
    this.today = todayOf(state, context.now);
    const [field = 'date', date = this.today] = Object.entries(dated)[0] ?? [];
    refuseFutureDay(state, context.now, field, date);
    // A hold or a reservation has no date of its own, and goes on while today is closed.
    if (Object.keys(dated).length > 0) refuseClosedDay(state, date);
    this.#posting = { date, new_lots: [], movements: [], reservations: [], changes: [] };
  }

  get date(): string {
    return this.#posting.date;
  }

  get posting(): Posting {
    const reservations = [...this.#reservations.values()].map(({ lot_id, sale_id }) => {
      const { reservations, reserved_qty } = this.lot(lot_id);
      return { lot_id, sale_id, qty: reservations[sale_id] ?? '0', reserved_qty };
    });
    return { ...this.#posting, reservations };
  }

  lot(id: string): TrackedLot {
    return this.#lots.get(id) ?? find(this.#state, Lots, id);
  }

  openLot(id: string): TrackedLot {
    const lot = this.lot(id);
    if (isZero(lot.qty_on_hand)) throw new Refusal('LOT_CLOSED', `${lot.lot_code} is closed`, about(lot));
    return lot;
  }

  /** A lot that may be sorted or merged. */
  activeLot(id: string): TrackedLot {
    const lot = this.openLot(id);
    if (lot.is_held) throw new Refusal('LOT_ON_HOLD', `${lot.lot_code} is on hold`, about(lot));
    return lot;
  }

  /** A lot that may be allocated or picked. */
  sellableLot(id: string): TrackedLot {
    const lot = this.activeLot(id);
    if (!isExpired(lot, this.today)) return lot;
    throw new Refusal('LOT_EXPIRED', `${lot.lot_code} expired on ${lot.expiry_date}`, about(lot));
  }

  refuseBeyondAvailable(id: string, qty: string): void {
    const lot = this.openLot(id);
    const available = availableOf(lot);
    if (!exceeds(qty, available)) return;
    const holders = Object.entries(lot.reservations).slice(0, 20);
    this.#state.preload(
      Sales.entity,
      holders.map(([sale_id]) => sale_id),
    );
    const sales = holders.map(([id, qty]) => ({
      id,
      number: mustGet(this.#state, Sales.entity, id).number,
      qty_reserved: exact(qty),
    }));
    const reserved =
      sales.length > 0
        ? `; ${lot.reserved_qty} is reserved by ${sales.map(({ number }) => number).join(', ')}`
        : '';
    throw new Refusal(
      'INSUFFICIENT_STOCK',
      `${lot.lot_code} has ${available} available, which does not cover ${qty}${reserved}`,
      {
        ...about(lot),
        available_qty: exact(available),
        requested_qty: exact(qty),
        sales,
      },
    );
  }

  /** Takes unreserved quantity out of a lot, and returns the value that leaves with it. */
  take(id: string, qty: string, type: MovementType): string {
    this.#refuseTaking(id, qty);
    const lot = this.lot(id);
    const value = shareOf(lot.value, qty, lot.qty_on_hand);
    this.put(id, negated(qty), negated(value), type);
    return value;
  }

  /**
   * Books a movement's exact opposite. Where that would leave value in an empty lot, or less than
   * none, a revaluation comes first and shows the difference.
   */
  undo({
    id: reversal_of,
    lot_id,
    qty_change,
    value_change,
    movement_type,
    warehouse_id,
  }: LotMovement): void {
    const lot = this.lot(lot_id);
    if (lot.warehouse_id !== warehouse_id)
      throw new Refusal(
        'INVALID_STATE',
        `${lot.lot_code} has been moved to another warehouse since`,
        about(lot),
      );
    if (exceeds(qty_change, '0')) this.#refuseTaking(lot_id, qty_change);
    const left = minus(lot.value, value_change);
    if (exceeds('0', left) || (lot.qty_on_hand === qty_change && !isZero(left) && !isZero(qty_change)))
      this.put(lot_id, '0', negated(left), 'REVALUATION');
    this.put(lot_id, negated(qty_change), negated(value_change), movement_type, { reversal_of });
  }

  put(
    id: string,
    qty_change: string,
    value_change: string,
    movement_type: MovementType,
    link: Pick<LotMovement, 'reversal_of'> = {},
  ): void {
    const lot = this.lot(id);
    refuseDayBeforeCount(lot, lot.lot_code, this.date);
    const [qty_after, value_after] = [plus(lot.qty_on_hand, qty_change), plus(lot.value, value_change)];
    const days = { ...lot.days, [this.date]: plus(lot.days[this.date] ?? '0', qty_change) };
    this.#lots.set(id, { ...lot, qty_on_hand: qty_after, value: value_after, days });
    const { warehouse_id } = lot;
    const movement = { id: this.#context.newId(), lot_id: id, movement_type, warehouse_id, ...link };
    this.#posting.movements.push({ ...movement, qty_change, value_change, qty_after, value_after });
  }

  /** Opens a lot, and returns its id. */
  open(fields: Omit<NewLot, 'id' | 'lot_code'>): string {
    const lot = { ...fields, id: this.#context.newId(), lot_code: this.#nextCode(fields.supplier_id) };
    this.#posting.new_lots.push(lot);
    const opened = { qty_on_hand: lot.qty, value: lot.value, days: { [this.date]: lot.qty } };
    this.#lots.set(lot.id, {
      ...emptyLot(lot, this.#context.now),
      ...opened,
      reservations: {},
      child_ids: [],
    });
    return lot.id;
  }

  /** Opens a lot that came out of another, and is like it, hold included, but for `differences`. */
  openChild(
    parentId: string,
    opening: Pick<NewLot, 'qty' | 'value' | 'movement_type'>,
    differences: Partial<LotIdentity> = {},
  ): string {
    const parent = this.lot(parentId);
    const { item_type_id, item_grade_id, warehouse_id, warehouse_location_id, unit_cost } = parent;
    const { supplier_id, supplier_lot_no, expiry_date, received_date } = parent;
    return this.open({
      ...{ item_type_id, item_grade_id, warehouse_id, warehouse_location_id, unit_cost },
      ...{ supplier_id, supplier_lot_no, expiry_date, received_date },
      ...(parent.is_held && { is_held: true }),
      ...differences,
      ...opening,
      parents: [{ lot_id: parentId, qty: opening.qty, value: opening.value }],
    });
  }

  /** Reserves more of a lot for a sale or, with a negative quantity, less. */
  reserve(lot_id: string, sale_id: string, qty: string): void {
    if (exceeds(qty, '0')) this.refuseBeyondAvailable(lot_id, qty);
    const lot = this.lot(lot_id);
    const { [sale_id]: before = '0', ...others } = lot.reservations;
    const after = plus(before, qty);
    const reservations = isZero(after) ? others : { ...others, [sale_id]: after };
    this.#lots.set(lot_id, { ...lot, reservations, reserved_qty: plus(lot.reserved_qty, qty) });
    this.#reservations.set(lot_id + sale_id, { lot_id, sale_id });
  }

  change(change: LotChange): void {
    this.#lots.set(change.id, { ...this.lot(change.id), ...change });
    this.#posting.changes.push(change);
  }

  #refuseTaking(id: string, qty: string): void {
    const lot = this.lot(id);
    refuseDayBeforeCount(lot, lot.lot_code, this.date);
    this.refuseBeyondAvailable(id, qty);
    if (settingsOf(this.#state).strict_backdating) this.#refuseShortDay(lot, qty);
  }

  #refuseShortDay(lot: TrackedLot, qty: string): void {
    let balance = minus(lot.qty_on_hand, qty);
    for (const date of [...new Set([this.date, ...Object.keys(lot.days)])].sort().reverse()) {
      if (date < this.date) return;
      if (exceeds('0', balance)) {
        const details = { ...about(lot), date, balance: exact(balance) };
        throw new Refusal(
          'INSUFFICIENT_STOCK',
          `${lot.lot_code} would have had ${balance} on ${date}`,
          details,
        );
      }
      balance = minus(balance, lot.days[date] ?? '0');
    }
  }

  /** Only characters that every barcode and URL can carry are taken from the supplier's code. */
  #nextCode(supplierId: string | null): string {
    const code = supplierId ? mustGet(this.#state, Suppliers.records, supplierId).code : 'MIX';
    const prefix = `LOT-${this.date.slice(2).replaceAll('-', '')}-${code?.replace(/[^\w.-]/g, '') || 'X'}`;
    const key = foldCase(prefix);
    const serial = (this.#serials.get(key) ?? this.#state.get(LotSerials, key) ?? 0) + 1;
    this.#serials.set(key, serial);
    return `${prefix}-${String(serial).padStart(3, '0')}`;
  }
}
