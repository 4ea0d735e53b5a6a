// The lot rules once more, written plainly and apart from the product: whole grams and cents, in lists.
// Each method returns false, having changed nothing, where the product must refuse.

const share = (amount, part, whole) =>
  Number((2n * BigInt(amount) * BigInt(part) + BigInt(whole)) / (2n * BigInt(whole)));
const total = (items, of) => items.reduce((sum, item) => sum + of(item), 0);

export class Model {
  lots = [];
  sales = [];
  /** What crossed the tenant's boundary, in or out, for the check that nothing appears or vanishes. */
  net = { grams: 0, cents: 0 };

  reserved(lot) {
    return total(
      this.sales.flatMap((sale) => sale.parts),
      (part) => (part.lot === lot ? part.open : 0),
    );
  }

  free(lot) {
    return lot.grams - this.reserved(lot);
  }

  #take(lot, grams) {
    const cents = share(lot.cents, grams, lot.grams);
    lot.grams -= grams;
    lot.cents -= cents;
    return cents;
  }

  #cross(grams, cents) {
    this.net.grams += grams;
    this.net.cents += cents;
    return true;
  }

  #lose(lot, grams) {
    return this.#cross(-grams, -this.#take(lot, grams));
  }

  #child(parent, grams, cents, differences = {}) {
    this.lots.push({ ...parent, id: undefined, parents: [parent], grams, cents, ...differences });
    return true;
  }

  /** `price` is in cents a kilogram. */
  receive(grams, price, grade, day) {
    const cents = share(price, grams, 1000);
    this.lots.push({ grams, cents, price, grade, day, place: 0, held: false, parents: [] });
    return this.#cross(grams, cents);
  }

  setHeld(lot, held) {
    if (lot.grams === 0 || lot.held === held) return false;
    lot.held = held;
    return true;
  }

  recall(lot) {
    lot.held = true;
    for (const child of this.lots.filter(({ parents }) => parents.includes(lot))) this.recall(child);
    return true;
  }

  transfer(lot, grams) {
    if (grams > this.free(lot)) return false;
    if (grams < lot.grams) return this.#child(lot, grams, this.#take(lot, grams), { place: 1 - lot.place });
    lot.place = 1 - lot.place;
    return true;
  }

  regrade(lot, grams) {
    return (
      grams <= this.free(lot) && this.#child(lot, grams, this.#take(lot, grams), { grade: 1 - lot.grade })
    );
  }

  merge(a, b) {
    if (a === b || a.grade !== b.grade || a.place !== b.place) return false;
    if ([a, b].some((lot) => lot.held || lot.grams === 0 || this.reserved(lot) > 0)) return false;
    const [grams, cents] = [a.grams + b.grams, this.#take(a, a.grams) + this.#take(b, b.grams)];
    return this.#child(a, grams, cents, {
      parents: [a, b],
      day: Math.min(a.day, b.day),
      price: share(cents, 10_000_000, grams) / 10_000,
    });
  }

  sort(lot, results, lost, revaluedPrice) {
    if (lot.held || total(results, Number) + lost > this.free(lot)) return false;
    for (const [grade, grams] of results.entries()) {
      const taken = this.#take(lot, grams);
      const price = revaluedPrice ?? lot.price;
      const cents = price === lot.price ? taken : share(price, grams, 1000);
      this.#child(lot, grams, cents, { grade, price });
      this.#cross(0, cents - taken);
    }
    return lost === 0 || this.#lose(lot, lost);
  }

  remove(lot, grams) {
    return grams <= this.free(lot) && this.#lose(lot, grams);
  }

  find(lot, grams) {
    if (lot.grams === 0) return false;
    const cents = share(Math.round(lot.price * 10_000), grams, 10_000_000);
    lot.grams += grams;
    lot.cents += cents;
    return this.#cross(grams, cents);
  }

  unpicked(sale) {
    return sale.grams - total(sale.parts, (part) => part.picked);
  }

  release(sale) {
    if (sale.cancelled || this.unpicked(sale) === 0) return false;
    for (const part of sale.parts) part.open = 0;
    return true;
  }

  cancel(sale) {
    if (!this.release(sale)) return false;
    sale.cancelled = true;
    return true;
  }

  partOf(sale, lot) {
    return sale.parts.find((part) => part.lot === lot) ?? { lot, open: 0, picked: 0, out: 0, cents: 0 };
  }

  allocate(sale, candidates) {
    let wanted = this.unpicked(sale);
    const plan = [];
    for (const lot of candidates.filter(({ held, grade }) => !held && grade === sale.grade)) {
      const grams = Math.min(wanted, this.free(lot) + this.partOf(sale, lot).open);
      if (grams > 0) plan.push([this.partOf(sale, lot), grams]);
      wanted -= grams;
    }
    if (wanted > 0 || !this.release(sale)) return false;
    for (const [part, grams] of plan) {
      part.open = grams;
      if (!sale.parts.includes(part)) sale.parts.push(part);
    }
    return true;
  }

  pick(sale, lot, grams) {
    const part = this.partOf(sale, lot);
    if (lot.held || grams > part.open) return false;
    const cents = this.#take(lot, grams);
    Object.assign(part, {
      open: part.open - grams,
      picked: part.picked + grams,
      out: part.out + grams,
      cents: part.cents + cents,
    });
    return this.#cross(-grams, -cents);
  }

  takeBack(sale, lot, grams, isRestocked) {
    const part = this.partOf(sale, lot);
    if (grams > part.out) return false;
    const cents = share(part.cents, grams, part.out);
    Object.assign(part, { out: part.out - grams, cents: part.cents - cents });
    if (!isRestocked) return true;
    if (lot.grams === 0) this.#child(lot, grams, cents);
    else Object.assign(lot, { grams: lot.grams + grams, cents: lot.cents + cents });
    return this.#cross(grams, cents);
  }
}
