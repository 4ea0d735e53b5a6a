// The model of one tenant: plain data, so that a copy can be kept and gone back to. The files in this folder
// say the rules once more, from the manual, and import nothing of the product.

/** Hours ahead of UTC. None of these has summer time. */
export const ZONES = {
  UTC: 0,
  'Asia/Jakarta': 7,
  'Pacific/Kiritimati': 14,
  'Pacific/Pago_Pago': -11,
};

export const HOUR_MS = 3_600_000;

export function newBooks(now_ms, is_strict, records) {
  return {
    now_ms,
    zone: 'UTC',
    currency: 'IDR',
    is_strict,
    closed_through: null,
    /** The closes that are in force, the earliest first. */
    closes: [],
    was_ever_closed: false,
    ...records,
    lots: [],
    /** What each accepted command did to lots, in the order of recording. */
    entries: [],
    sales: [],
    /** Sales that have several lines, of lots and of products. */
    orders: [],
    purchases: [],
    receipts: [],
    corrections: [],
    /** Each has a day, a category of the roll-forward, and cents. What a lot's own movement shows is not here. */
    bookings: [],
    products: [],
    reservations: [],
    /** Those of products. A lot's transfer is an entry. */
    transfers: [],
    counts: [],
    /** Counts up, and so tells which of two things was recorded first. */
    sequence: 0,
    /** What the rules have to say about the present step. */
    refusals: [],
    is_unsettled: false,
  };
}

export function today(books) {
  return new Date(books.now_ms + ZONES[books.zone] * HOUR_MS).toISOString().slice(0, 10);
}

export function nextInSequence(books) {
  books.sequence += 1;
  return books.sequence;
}

/**
 * Notes a reason to refuse the step. The rule goes on, so that every reason is found: the product may give any
 * of them. `expected` holds the error's `code`, or `names` that it must give, where the manual settles those.
 */
export function refuseIf(books, condition, reason, expected = {}) {
  if (condition) books.refusals.push({ reason, ...expected });
}

/** Drops a step for which more than one answer would be right. */
export function skipIf(books, condition) {
  if (condition) books.is_unsettled = true;
}

export function isClosed(books, day) {
  return books.closed_through !== null && day <= books.closed_through;
}

export function refuseClosed(books, day) {
  refuseIf(books, isClosed(books, day), 'closed period', { code: 'PERIOD_CLOSED' });
}

export function allShelves(books) {
  return books.products.flatMap(({ shelves }) => shelves);
}

/** What every line of a sale has reserved or picked from a lot or a shelf. */
export function allParts(books) {
  return [...books.sales, ...books.orders.flatMap(({ lines }) => lines)].flatMap(({ parts }) => parts);
}

/** After a move to the west, a day that already has entries can be tomorrow. What it still takes is left open. */
export function refuseFuture(books, day) {
  const recorded = [...books.counts, ...allShelves(books).flatMap(({ changes }) => changes)];
  skipIf(books, day > today(books) && recorded.some((one) => one.day >= day));
  refuseIf(books, day > today(books), 'future', { code: 'VALIDATION_ERROR' });
}

export function refuseArchived(books, ...records) {
  const isArchived = records.some((record) => record.is_archived);
  refuseIf(books, isArchived, 'archived');
}

/** `item` is a lot or a product's shelf. */
export function refuseBeforeCount(books, item, day) {
  refuseIf(books, item.counted && day < item.counted.day, 'counted', { code: 'INVALID_STATE' });
}

/** Whether a report about a day may show something undated, such as an edit: a closed day is as it was closed. */
export function isKnownOn(books, day, { sequence }) {
  const close = books.closes.find(({ through }) => day <= through);
  return !close || sequence < close.sequence;
}
