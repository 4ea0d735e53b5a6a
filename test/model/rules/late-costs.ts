// A corrected price or a charge follows the goods. The product keeps tallies for that, and the model reads the history.
import { share, spread, sum, total } from './arithmetic.ts';
import { allParts, refuseIf } from './books.ts';
import { enter, followLatestMovement, put } from './ledger.ts';
import { amountOf } from './lines.ts';
import { followLatestChange, setWorth } from './moving-average.ts';
import { stockOf } from './products.ts';
import { refuseSecondTime } from './reversals.ts';

const INVALID_STATE = { code: 'INVALID_STATE' };

/** A sort's result weighs its share of the results' grams to nine more places. */
const PARTS_OF_A_GRAM = 1e9;

function addLate(carrier, cents) {
  if (carrier) carrier.late_cents = (carrier.late_cents ?? 0) + cents;
}

/** If a sort revalued its results, they weigh by what it made them worth. */
function weightInSort({ movements }, child) {
  const results = movements.filter(({ type }) => type === 'SORT_IN');
  const worths = results.map(({ lot }) =>
    total(
      movements.filter((one) => one.lot === lot),
      'cents',
    ),
  );
  if (!movements.some(({ type }) => type === 'REVALUATION') || sum(worths) === 0) return undefined;
  const weights = spread(total(results, 'grams') * PARTS_OF_A_GRAM, worths);
  return weights[results.findIndex(({ lot }) => lot === child)];
}

function waysToChildren(books, lot) {
  const children = books.lots.filter(({ parents }) => parents.includes(lot));
  return children.flatMap((child) => {
    const entry = books.entries.find(({ movements }) => movements.some((one) => one.lot === child));
    if (entry.is_reversed) return [];
    const index = entry.movements.findIndex((one) => one.lot === child);
    const arrival = entry.movements[index];
    // Goods that a customer brought back left by a sale, and so have no departure here.
    const departure = entry.movements.slice(0, index).findLast((one) => one.lot === lot);
    const grams = departure ? -departure.grams : arrival.grams;
    return { child, grams, weight: weightInSort(entry, child), departure, arrival };
  });
}

/** What was found again was not lost after all, and comes off the latest losses. */
function waysToLosses(movements) {
  const differences = movements.filter(({ type }) => type === 'ADJUSTMENT' || type === 'SHRINKAGE');
  let found = sum(differences.map(({ grams }) => Math.max(0, grams)));
  const latestFirst = differences.filter(({ grams }) => grams < 0).reverse();
  const ways = latestFirst.map((departure) => {
    const offset = Math.min(found, -departure.grams);
    found -= offset;
    return { to: 'shrinkage', grams: -departure.grams - offset, departure };
  });
  return ways.reverse();
}

/** Where a lot's goods went. The order decides who gets an odd cent. */
function waysOut(books, lot) {
  const standing = books.entries
    .filter(({ kind, is_reversed }) => kind !== 'reversal' && !is_reversed)
    .flatMap(({ movements }) => movements)
    .filter((movement) => movement.lot === lot);
  const sold = allParts(books).filter((part) => part.lot === lot && part.gone > 0);
  const lineOf = (part) =>
    books.orders.flatMap(({ lines }) => lines).find(({ parts }) => parts.includes(part));
  sold.sort((a, b) => lineOf(a).sequence - lineOf(b).sequence);
  const sentBack = standing.filter(({ type }) => type === 'PURCHASE_RETURN');
  return [
    ...waysToLosses(standing),
    ...waysToChildren(books, lot),
    ...sold.map((part) => ({ to: 'cost_of_sales', grams: part.gone, part })),
    ...sentBack.map(({ grams }) => ({ to: 'returns', grams: -grams })),
  ];
}

/** Stock is never left worth less than nothing. Returns what it takes. */
function addToStock(shares, cents, worth) {
  const taken = Math.max(cents, -worth);
  shares.stock += taken;
  shares.revaluation += cents - taken;
  return taken;
}

/** Parents come before their children in `books.lots`. */
function followLots(books, entry, centsByLot, shares) {
  for (const lot of books.lots) {
    const cents = centsByLot.get(lot);
    if (!cents) continue;
    const ways = waysOut(books, lot);
    const weights = ways.map(({ weight, grams }) => weight ?? grams * PARTS_OF_A_GRAM);
    const [kept, ...passed] = spread(cents, [lot.grams * PARTS_OF_A_GRAM, ...weights]);
    for (const [index, { to, child, departure, arrival, part }] of ways.entries()) {
      if (child) centsByLot.set(child, (centsByLot.get(child) ?? 0) + passed[index]);
      else shares[to] += passed[index];
      addLate(departure, -passed[index]);
      addLate(arrival ?? part, passed[index]);
    }
    followLatestMovement(books, entry, lot);
    lot.cost = Math.max(0, lot.cost + share(cents, 10_000_000, lot.grams + total(ways, 'grams')));
    lot.recosted = entry.sequence;
    lot.recosted_by = entry;
    const taken = addToStock(shares, kept, lot.cents);
    if (taken !== 0) put(books, entry, lot, { type: 'LATE_COST', grams: 0, cents: taken });
  }
}

function destinationOf({ type, document, undone }) {
  if (type === 'adjustment') return 'shrinkage';
  if (undone?.type === 'in') return undefined;
  return document === 'purchase return' ? 'returns' : 'cost_of_sales';
}

/** From one delivery to the next all units are alike. Each such stretch has what left in it, and the `stock` at its end. */
function stretchesFrom(product, sequence) {
  const earlier = product.movements.filter((movement) => movement.sequence < sequence);
  let stock = total(earlier, 'change');
  // An amount that arose between two deliveries starts with the stock of that moment.
  const startsWithDelivery = product.movements.some((movement) => movement.sequence === sequence);
  const stretches = startsWithDelivery ? [] : [{ cost_of_sales: 0, shrinkage: 0, returns: 0, stock }];
  for (const movement of product.movements.slice(earlier.length)) {
    stock += movement.change;
    const isDelivery = movement.type === 'in' && !movement.undone && !movement.document;
    if (isDelivery) stretches.push({ cost_of_sales: 0, shrinkage: 0, returns: 0 });
    const destination = !isDelivery && destinationOf(movement);
    if (destination) stretches.at(-1)[destination] -= movement.change;
    stretches.at(-1).stock = stock;
  }
  return stretches;
}

/** Returns what reaches the present stock. */
function followProduct(product, sequence, cents, shares) {
  let carried = cents;
  for (const { cost_of_sales, shrinkage, returns, stock } of stretchesFrom(product, sequence)) {
    const weights = [cost_of_sales, shrinkage, returns, stock].map((units) => Math.max(0, units));
    if (sum(weights) === 0) {
      shares.revaluation += carried;
      return 0;
    }
    const [sold, lost, sentBack, left] = spread(carried, weights);
    shares.cost_of_sales += sold;
    shares.shrinkage += lost;
    shares.returns += sentBack;
    carried = left;
  }
  return carried;
}

/** A reversal takes back what was booked for goods that had gone. Only the stock's share has moved on since. */
function followBack(product, undone, shares) {
  const { stock, ...gone } = undone.product_shares.find((one) => one.product === product).shares;
  for (const [category, cents] of Object.entries(gone)) shares[category] -= cents;
  return followProduct(product, undone.entry.sequence, -stock, shares);
}

function noShares() {
  return { stock: 0, cost_of_sales: 0, shrinkage: 0, returns: 0, revaluation: 0 };
}

/** Returns each product's own shares. */
function followProducts(entry, amounts, undone) {
  const sharesByProduct = [];
  for (const product of new Set(amounts.map(({ line }) => line.product))) {
    const shares = noShares();
    const own = amounts.filter(({ line }) => line.product === product);
    const kept = undone
      ? followBack(product, undone, shares)
      : sum(own.map(({ line, cents }) => followProduct(product, line.arrival.sequence, cents, shares)));
    followLatestChange(entry, product);
    setWorth(product, product.cents + addToStock(shares, kept, product.cents), stockOf(product));
    sharesByProduct.push({ product, shares });
  }
  return sharesByProduct;
}

/** Each of `differences` has a receipt's line, its new `cost`, and the cents that its `price` and `charges` change by. */
function bookCorrection(books, receipt, differences, { date, undone }) {
  refuseIf(books, receipt.entry.is_reversed, 'receipt reversed', INVALID_STATE);
  const shares = noShares();
  let product_shares = [];
  const amounts = differences
    .map(({ line, price, charges }) => ({ line, cents: price + charges }))
    .filter(({ cents }) => cents !== 0);
  const entry = enter(books, 'cost correction', date, (entry) => {
    entry.causes.push(receipt.entry.day, undone?.entry.day);
    const ofLots = amounts.filter(({ line }) => line.lot);
    for (const { line, cents } of ofLots) addLate(line.arrival, cents);
    followLots(books, entry, new Map(ofLots.map(({ line, cents }) => [line.lot, cents])), shares);
    const ofProducts = amounts.filter(({ line }) => line.product);
    product_shares = followProducts(entry, ofProducts, undone);
  });
  for (const [category, cents] of product_shares.flatMap((one) => Object.entries(one.shares)))
    shares[category] += cents;

  const { stock: _stock, ...passedOn } = shares;
  const cents = total(amounts, 'cents');
  books.bookings.push({ day: entry.day, category: 'receipts', cents });
  for (const [category, part] of Object.entries(passedOn)) {
    books.bookings.push({ day: entry.day, category, cents: -part });
  }
  for (const difference of differences) {
    const { line, cost, price, charges } = difference;
    difference.previous_cost = line.cost;
    Object.assign(line, { cost, cents: line.cents + price, charges: line.charges + charges });
  }
  const correction = { receipt, differences, entry, cents, shares, product_shares };
  books.corrections.push(correction);
  return correction;
}

/** `costs` maps some of the lines to their right prices. Each of `charges` has cents and a `spread_by`. */
export function correctCosts(books, receipt, { costs, charges, date }) {
  const differences = receipt.lines.map((line) => {
    const cost = costs.get(line) ?? line.cost;
    return { line, cost, price: amountOf(line, line.accepted, cost) - line.cents, charges: 0 };
  });
  const worths = differences.map(({ line, price }) => line.cents + price);
  // A unit of a product counts as much as a kilogram.
  const quantities = receipt.lines.map(({ product, accepted }) => (product ? accepted * 1000 : accepted));
  for (const { cents, spread_by } of charges) {
    const parts = spread(cents, spread_by === 'value' && sum(worths) > 0 ? worths : quantities);
    for (const [index, difference] of differences.entries()) difference.charges += parts[index];
  }
  const changed = differences.filter((one) => one.cost !== one.line.cost || one.charges !== 0);
  refuseIf(books, changed.length === 0, 'no change');
  return bookCorrection(books, receipt, changed, { date });
}

/** Books the opposite amounts. */
export function reverseCorrection(books, original, date) {
  refuseSecondTime(books, original);
  refuseIf(books, date !== undefined && date < original.entry.dated, 'before its entry');
  const differences = original.differences.map(({ line, cost, previous_cost, price, charges }) => {
    const wasRepriced = cost !== previous_cost;
    refuseIf(
      books,
      wasRepriced && !original.is_reversal && line.cost !== cost,
      'corrected again',
      INVALID_STATE,
    );
    return { line, cost: wasRepriced ? previous_cost : line.cost, price: -price, charges: -charges };
  });
  const reversal = bookCorrection(books, original.receipt, differences, { date, undone: original });
  reversal.is_reversal = true;
  return reversal;
}
