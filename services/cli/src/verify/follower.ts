import { exceeds, plus } from '@gudang/domain/values/decimal';

type Amount = string | number;

/** `before` is the balance before the event. `stated` is what the event says it became, if it says so. */
export type Follow = (what: string, before: Amount | undefined, change: Amount, stated?: Amount) => void;

/** It remembers each balance, since one event can change it several times. */
export function follower(): Follow {
  const balances = new Map<string, string>();
  return (what, before, change, stated) => {
    const expected = plus(balances.get(what) ?? String(before ?? 0), String(change));
    const after = String(stated ?? expected);
    if (after !== expected) {
      throw new Error(`it leaves ${what} at ${after}, where the movements come to ${expected}`);
    }
    if (exceeds('0', after)) throw new Error(`it leaves ${what} at ${after}, which is below zero`);
    balances.set(what, after);
  };
}
