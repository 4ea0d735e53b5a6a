// What an event says of a balance must follow from the balance before it. Each check throws what is wrong.
import type { Recorded } from '@gudang/domain/kernel/event';
import type { State } from '@gudang/domain/kernel/state';
import { Lots } from '@gudang/domain/lots/lot';
import { movementsOf } from '@gudang/domain/lots/posting';
import { Products } from '@gudang/domain/products/product';
import { movementsIn } from '@gudang/domain/stock/events';
import { changeOf } from '@gudang/domain/stock/movement';
import { shelfOf } from '@gudang/domain/stock/shelves';
import { effectsOf } from '@gudang/domain/trade/events';
import { shiftsIn } from '@gudang/domain/transfers/events';
import { checkCosts } from './costs.ts';
import { type Follow, follower } from './follower.ts';

interface ShelfOutcome {
  product_id: string;
  warehouse_id?: string | null;
  warehouse_stock?: number;
}

function followShelf(state: State, follow: Follow, outcome: ShelfOutcome, change: number): void {
  const { product_id: id, warehouse_id = null, warehouse_stock } = outcome;
  const product = state.get(Products, id);
  const before = product && shelfOf(product, warehouse_id).stock;
  // The fold takes a warehouse's missing figure for 0.
  if (warehouse_id) follow(`the stock of ${id} in ${warehouse_id}`, before, change, warehouse_stock ?? 0);
  else follow(`the unassigned stock of ${id}`, before, change, warehouse_stock);
}

/** `state` is as it was before the event. */
export function checkBalances(state: State, event: Recorded): void {
  const follow = follower();
  for (const movement of movementsIn(event)) {
    const { product_id: id, new_stock } = movement;
    const change = changeOf(movement);
    follow(`the stock of ${id}`, state.get(Products, id)?.current_stock, change, String(new_stock));
    followShelf(state, follow, movement, change);
  }
  for (const shift of shiftsIn(event)) {
    const { product_id: id, change } = shift;
    followShelf(state, follow, shift, change);
    follow(`the stock of ${id} in transit`, state.get(Products, id)?.in_transit, -change);
  }
  const posting = effectsOf(event)?.posting;
  for (const { lot_id: id, ...movement } of posting ? movementsOf(posting) : []) {
    const lot = state.get(Lots, id);
    follow(`the quantity of lot ${id}`, lot?.qty_on_hand, movement.qty_change, String(movement.qty_after));
    follow(`the value of lot ${id}`, lot?.value, movement.value_change, String(movement.value_after));
  }
  checkCosts(state, event);
}
