import { type Cause, laterCause, notBefore } from '../corrections/cause.ts';
import { refuseDayBeforeCount } from '../counts/counted.ts';
import type { Context } from '../kernel/command.ts';
import { Overlay } from '../kernel/overlay.ts';
import { Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { Sales } from '../sales/documents.ts';
import { settingsOf, todayOf } from '../settings/settings.ts';
import { exceeds, isZero, minus, negated, plus, shareOf } from '../values/decimal.ts';
import { exact } from '../values/exact-json.ts';
import { applyLotChange, applyMovement, applyNewLot, applyReservation } from './apply-posting.ts';
import { causeOf, earliestMovementOf } from './causes.ts';
import { inheritanceFrom } from './inheritance.ts';
import { availableOf, isExpired, type LotIdentity, Lots, Reservations, type TrackedLot } from './lot.ts';
import { nextLotCode } from './lot-code.ts';
import {
  type LotChange,
  type LotMovement,
  type MovementType,
  type NewLot,
  openingOf,
  type Posting,
  type Reservation,
} from './posting.ts';
import { refuseArchivedPlace } from './usable.ts';

/** As many as a refusal names. */
const MAX_NAMED_SALES = 20;

function detailsOf({ id, lot_code }: TrackedLot): Record<string, string> {
  return { inventory_lot_id: id, lot_code };
}

interface Dates {
  document_date: string;
  date: string;
  /** The latest cause of the whole entry, where an earlier book has found it. */
  cause?: Cause | undefined;
}

/**
 * One command's working copy of the lots. Every change to a quantity or a value goes through it, so
 * the rules that keep the books whole are here and nowhere else. It ends as the event's posting.
 */
export class Book {
  readonly today: string;
  /** The date that the command gave. */
  readonly documentDate: string;
  readonly #state: Overlay;
  readonly #context: Context;
  readonly #posting: Posting;
  /** The last of each lot and sale. */
  readonly #reservations = new Map<string, Reservation>();
  readonly #causeOfEntry: Cause | undefined;
  #cause: Cause | undefined;
  #hasShortDay = false;

  /**
   * A command that moves lots gets its book, with `dates`, from `postDated`. A hold or a reservation has
   * no date of its own, and so goes on while today is closed.
   */
  constructor(state: State, context: Context, dates?: Dates) {
    this.#state = new Overlay(state);
    this.#context = context;
    this.today = todayOf(state, context.now);
    const { date = this.today, document_date = this.today } = dates ?? {};
    this.documentDate = document_date;
    this.#causeOfEntry = dates?.cause;
    this.#posting = { date, new_lots: [], movements: [], reservations: [], changes: [] };
    if (document_date !== date) this.#posting.document_date = document_date;
  }

  /** The posting date. */
  get date(): string {
    return this.#posting.date;
  }

  /** The latest cause of all that has been booked. */
  get cause(): Cause | undefined {
    return this.#cause;
  }

  /** Whether strict backdating must refuse this. Only a book that was given the entry's cause does so itself. */
  get hasShortDay(): boolean {
    return this.#hasShortDay;
  }

  /** Keeps the posting from being earlier than a cause. The book finds those in the lots' own history itself. */
  follow(cause: Cause): void {
    this.#cause = laterCause(this.#cause, cause);
  }

  get posting(): Posting {
    // Another sale may have changed a lot's total since this one's part was decided.
    const reservations = [...this.#reservations.values()].map((reservation) => ({
      ...reservation,
      reserved_qty: this.lot(reservation.lot_id).reserved_qty,
    }));
    return { ...this.#posting, reservations };
  }

  lot(id: string): TrackedLot {
    return find(this.#state, Lots, id);
  }

  /** A lot that is not closed. */
  openLot(id: string): TrackedLot {
    const lot = this.lot(id);
    if (isZero(lot.qty_on_hand)) throw new Refusal('LOT_CLOSED', `${lot.lot_code} is closed`, detailsOf(lot));
    return lot;
  }

  /** A lot that may be sorted or merged. */
  activeLot(id: string): TrackedLot {
    const lot = this.openLot(id);
    if (lot.is_held) throw new Refusal('LOT_ON_HOLD', `${lot.lot_code} is on hold`, detailsOf(lot));
    return lot;
  }

  /** A lot that may be shipped on a day. */
  sellableLot(id: string, day: string): TrackedLot {
    const lot = this.activeLot(id);
    if (!isExpired(lot, day)) return lot;
    throw new Refusal('LOT_EXPIRED', `${lot.lot_code} expired on ${lot.expiry_date}`, detailsOf(lot));
  }

  refuseBeyondAvailable(id: string, qty: string): void {
    const lot = this.openLot(id);
    const available = availableOf(lot);
    if (!exceeds(qty, available)) return;
    const reserved = Reservations.first(this.#state, id, MAX_NAMED_SALES);
    this.#state.preload(
      Sales.entity,
      reserved.map(([saleId]) => saleId),
    );
    const sales = reserved.map(([saleId, qty_reserved]) => ({
      id: saleId,
      number: mustGet(this.#state, Sales.entity, saleId).number,
      qty_reserved: exact(qty_reserved),
    }));
    const numbers = sales.map(({ number }) => number).join(', ');
    const shortage = `${lot.lot_code} has ${available} available, which does not cover ${qty}`;
    const message = numbers ? `${shortage}; ${lot.reserved_qty} is reserved by ${numbers}` : shortage;
    throw new Refusal('INSUFFICIENT_STOCK', message, {
      ...detailsOf(lot),
      available_qty: exact(available),
      requested_qty: exact(qty),
      sales,
    });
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
  undo(movement: LotMovement): void {
    const { lot_id, qty_change, value_change, movement_type } = movement;
    const lot = this.lot(lot_id);
    if (lot.warehouse_id !== movement.warehouse_id) {
      const message = `${lot.lot_code} has been moved to another warehouse since`;
      throw new Refusal('INVALID_STATE', message, detailsOf(lot));
    }
    if (exceeds(qty_change, '0')) this.#refuseTaking(lot_id, qty_change);
    const valueLeft = minus(lot.value, value_change);
    const emptiesLot = lot.qty_on_hand === qty_change && !isZero(qty_change);
    if (exceeds('0', valueLeft) || (emptiesLot && !isZero(valueLeft))) {
      this.put(lot_id, '0', negated(valueLeft), 'REVALUATION');
    }
    this.put(lot_id, negated(qty_change), negated(value_change), movement_type, { reversal_of: movement.id });
  }

  /** Books one movement. To take goods out, use `take`, which checks that they are there. */
  put(
    id: string,
    qty_change: string,
    value_change: string,
    movement_type: MovementType,
    link: Pick<LotMovement, 'reversal_of'> = {},
  ): void {
    const lot = this.lot(id);
    if (!isZero(qty_change)) this.#refuseCounted(lot);
    if (exceeds(qty_change, '0')) refuseArchivedPlace(this.#state, lot);
    const movement: LotMovement = {
      id: this.#context.newId(),
      lot_id: id,
      movement_type,
      warehouse_id: lot.warehouse_id,
      ...link,
      qty_change,
      value_change,
      qty_after: plus(lot.qty_on_hand, qty_change),
      value_after: plus(lot.value, value_change),
    };
    this.follow(causeOf(lot, movement));
    this.#posting.movements.push(movement);
    applyMovement(this.#state, movement, this.date, this.#context.now);
  }

  /** Returns the new lot's id. */
  createLot(fields: Omit<NewLot, 'id' | 'lot_code'>): string {
    const lot: NewLot = {
      ...fields,
      id: this.#context.newId(),
      lot_code: nextLotCode(this.#state, this.date, fields.supplier_id),
    };
    refuseArchivedPlace(this.#state, lot);
    for (const { lot_id } of lot.parents ?? []) this.follow(earliestMovementOf(this.lot(lot_id)));
    this.#posting.new_lots.push(lot);
    applyNewLot(this.#state, lot, this.date, this.#context.now);
    applyMovement(this.#state, openingOf(lot), this.date, this.#context.now);
    return lot.id;
  }

  /** Creates a lot that came out of another, and is like it, hold included, but for `differences`. */
  createChild(
    parentId: string,
    opening: Pick<NewLot, 'qty' | 'value' | 'movement_type'>,
    differences: Partial<LotIdentity & Pick<NewLot, 'is_held'>> = {},
  ): string {
    const parent = this.lot(parentId);
    return this.createLot({
      ...inheritanceFrom(parent),
      ...(parent.is_held && { is_held: true }),
      ...differences,
      ...opening,
      parents: [{ lot_id: parentId, qty: opening.qty, value: opening.value }],
    });
  }

  /** Announces the lots of which a sale will reserve more or less. */
  preloadForSale(saleId: string, lotIds: string[]): void {
    this.#state.preload(Lots, lotIds);
    Reservations.preload(
      this.#state,
      lotIds.map((lotId) => [lotId, saleId]),
    );
  }

  /** Reserves more of a lot for a sale or, with a negative quantity, less. */
  reserve(lot_id: string, sale_id: string, qty: string): void {
    if (exceeds(qty, '0')) this.refuseBeyondAvailable(lot_id, qty);
    const lot = this.lot(lot_id);
    const reservation: Reservation = {
      lot_id,
      sale_id,
      qty: plus(Reservations.get(this.#state, lot_id, sale_id) ?? '0', qty),
      reserved_qty: plus(lot.reserved_qty, qty),
    };
    this.#reservations.set(lot_id + sale_id, reservation);
    applyReservation(this.#state, reservation, this.#context.now);
  }

  /** Holds or releases a lot, or changes its place or its details. */
  change(change: LotChange): void {
    this.#posting.changes.push(change);
    applyLotChange(this.#state, change, this.#context.now);
  }

  /** A count saw the shelf, so it holds what happened before it, on whatever day that is posted. */
  #refuseCounted(lot: TrackedLot): void {
    refuseDayBeforeCount(lot, lot.lot_code, this.documentDate);
  }

  #refuseTaking(id: string, qty: string): void {
    const lot = this.lot(id);
    this.#refuseCounted(lot);
    this.refuseBeyondAvailable(id, qty);
    if (settingsOf(this.#state).strict_backdating) this.#checkEachDay(lot, qty);
  }

  /** Walks back from the last day that moved to the posting date, looking for one that would end below zero. */
  #checkEachDay(lot: TrackedLot, qty: string): void {
    const laterDays = Object.keys(lot.days).filter((day) => day > this.date);
    const latestFirst = [this.date, ...laterDays].sort().reverse();
    let balance = minus(lot.qty_on_hand, qty);
    for (const date of latestFirst) {
      if (exceeds('0', balance)) {
        this.#hasShortDay = true;
        const cause = this.#causeOfEntry;
        if (!cause) return;
        const shortage = `${lot.lot_code} would have had ${balance} on ${date}`;
        const message = cause.day > this.date ? `${shortage}: the date ${notBefore(cause)}` : shortage;
        throw new Refusal('INSUFFICIENT_STOCK', message, {
          ...detailsOf(lot),
          date,
          balance: exact(balance),
        });
      }
      balance = minus(balance, lot.days[date] ?? '0');
    }
  }
}
