export interface Random {
  /** A whole number from `least` to `most`. */
  between(least: number, most: number): number;
  oneOf<Item>(items: readonly Item[]): Item;
}

/** The same sequence for the same seed. */
export function seeded(seed: number): Random {
  let state = (Math.imul(seed + 1, 0x9e3779b1) >>> 1) % 2_147_483_646 || 1;
  function between(least: number, most: number): number {
    state = (state * 48_271) % 2_147_483_647;
    return least + Math.floor((state / 2_147_483_647) * (most - least + 1));
  }
  const oneOf = <Item>(items: readonly Item[]): Item => items[between(0, items.length - 1)] as Item;
  return { between, oneOf };
}
