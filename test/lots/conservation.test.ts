import { deepStrictEqual, equal, ok } from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { DAY, readAll } from '../support/api.ts';
import { startGudang } from '../support/gudang.ts';
import { newTrade } from '../support/trade.ts';
import { Model } from './model.ts';

const { api } = await startGudang(t);
const kg = (grams) => grams / 1000;
const grams = (qty) => Math.round(qty * 1000);
const cents = (amount) => Math.round(amount * 100);
const total = (items, of) => items.reduce((sum, item) => sum + of(item), 0);

/** Each move gives the model's verdict and the product's response. `some` is part of an amount, all of it, or too much. */
const MOVES = {
  receive: async ({ model, trade, n }) => [
    model.receive(n[0] + 1, n[1] * 37 + 1, n[2] % 2, 1 + (n[3] % 9)),
    await trade
      .receive({
        qty: kg(n[0] + 1),
        cost: (n[1] * 37 + 1) / 100,
        ...trade.goods(n[2] % 2),
        date: `2026-05-0${1 + (n[3] % 9)}`,
      })
      .then(() => ({ status: 200 })),
  ],
  hold: async ({ model, lot }) => [model.setHeld(lot, true), await api.post(`/lots/${lot.id}/hold`)],
  release: async ({ model, lot: any }) => {
    const lot = model.lots.find((one) => one.held && one.grams > 0) ?? any;
    return [model.setHeld(lot, false), await api.post(`/lots/${lot.id}/release`)];
  },
  recall: async ({ model, lot }) => [
    model.recall(lot),
    await api.post(`/lots/${lot.id}/recall`, { reason: 'Test' }),
  ],
  transfer: async ({ model, trade, lot, some }) => {
    const [qty, to] = [some(lot.grams), lot.place ? trade.warehouse : trade.branch];
    return [
      model.transfer(lot, qty),
      await api.post(`/lots/${lot.id}/transfer`, { to_warehouse_id: to.id, qty: kg(qty) }),
    ];
  },
  regrade: async ({ model, trade, lot, some }) => {
    const [qty, to] = [some(lot.grams), trade.grades[1 - lot.grade]];
    return [
      model.regrade(lot, qty),
      await api.post(`/lots/${lot.id}/regrade`, { target_grade_id: to.id, qty: kg(qty) }),
    ];
  },
  merge: async ({ model, lot }) => {
    const other = model.lots.find((one) => one !== lot && one.grams > 0 && one.grade === lot.grade) ?? lot;
    return [model.merge(lot, other), await api.post('/lots/merge', { lot_ids: [lot.id, other.id] })];
  },
  sort: async ({ model, trade, lot, some, n }) => {
    const [part, lost, price] = [Math.ceil(some(lot.grams) / 3), n[0] % 7, n[1] % 2 ? n[1] : undefined];
    const body = trade.sortBody(lot, kg(2 * part + lost), [kg(part), kg(part)], kg(lost));
    for (const result of body.results) result.unit_cost = price && price / 100;
    return [model.sort(lot, [part, part], lost, price), await api.post('/sorting-sessions', body)];
  },
  lose: async ({ model, trade, lot, some }) => {
    const qty = some(lot.grams);
    return [model.remove(lot, qty), await api.post('/stock-adjustments', trade.adjustBody(lot, -kg(qty)))];
  },
  find: async ({ model, trade, lot, n }) => [
    model.find(lot, n[0] + 1),
    await api.post('/stock-adjustments', trade.adjustBody(lot, kg(n[0] + 1), 'FOUND')),
  ],
  sendBack: async ({ model, trade, lot, some }) => {
    const lines = [{ inventory_lot_id: lot.id, qty_returned: kg(some(lot.grams)) }];
    return [
      model.remove(lot, some(lot.grams)),
      await api.post('/purchase-returns', { supplier_id: trade.supplier.id, return_date: DAY, lines }),
    ];
  },
  sell: async ({ model, trade, lot, some }) => {
    const sale = {
      ...(await trade.draft(kg(some(lot.grams)), 1, lot.grade)),
      grams: some(lot.grams),
      grade: lot.grade,
      parts: [],
    };
    model.sales.push(sale);
    return MOVES.autoAllocate({ model, sale });
  },
  autoAllocate: async ({ model, sale }) => [
    model.allocate(
      sale,
      model.lots.toSorted((a, b) => a.day - b.day),
    ),
    await api.post(`/sales/${sale.id}/auto-allocate`),
  ],
  allocate: async ({ model, trade, sale, lot }) => {
    const qty = kg(model.unpicked(sale) || 1);
    return [model.allocate(sale, [lot]), await trade.allocate(sale, [lot, qty])];
  },
  deallocate: async ({ model, sale }) => [
    model.release(sale),
    await api.post(`/sales/${sale.id}/deallocate`),
  ],
  cancel: async ({ model, sale }) => [model.cancel(sale), await api.post(`/sales/${sale.id}/cancel`)],
  pick: async ({ model, trade, sale, lot: any, some }) => {
    const { lot, open } = sale.parts.find((part) => part.open > 0) ?? { lot: any, open: 0 };
    return [model.pick(sale, lot, some(open)), await trade.pick(sale, lot, kg(some(open)))];
  },
  takeBack: async ({ model, trade, sale: latest, lot: any, some, n }) => {
    const sale = model.sales.find(({ parts }) => parts.some((part) => part.out > 0)) ?? latest;
    const { lot, out } = sale.parts.find((part) => part.out > 0) ?? { lot: any, out: 0 };
    const body = trade.returnBody(sale, lot, kg(some(out)), n[0] % 3 ? 'RESTOCK' : 'SCRAP');
    return [model.takeBack(sale, lot, some(out), n[0] % 3 > 0), await api.post('/sales-returns', body)];
  },
};

async function compareLots(model, trade) {
  const lots = await readAll(api, `/lots?item_type_id=${trade.type.id}&sort=created_at`);
  deepStrictEqual(
    lots.map((lot) => [
      grams(lot.qty_on_hand),
      cents(lot.value),
      grams(lot.reserved_qty),
      lot.status,
      lot.grade,
      lot.warehouse,
    ]),
    model.lots.map((lot) => {
      const status = lot.grams === 0 ? 'CLOSED' : lot.held ? 'HOLD' : 'ACTIVE';
      return [
        lot.grams,
        lot.cents,
        model.reserved(lot),
        status,
        'AB'[lot.grade],
        lot.place ? 'Branch' : 'Main',
      ];
    }),
  );
  ok(lots.every((lot) => lot.available_qty >= 0 && lot.value >= 0));
  deepStrictEqual(
    { grams: total(lots, (lot) => grams(lot.qty_on_hand)), cents: total(lots, (lot) => cents(lot.value)) },
    model.net,
  );
  for (const [index, { id }] of lots.entries()) model.lots[index].id = id;
}

async function compareTheRest(model) {
  for (const lot of model.lots) {
    const movements = await readAll(api, `/lots/${lot.id}/movements`);
    deepStrictEqual(
      [total(movements, (one) => grams(one.qty_change)), total(movements, (one) => cents(one.value_change))],
      [lot.grams, lot.cents],
    );
    const { edges } = await api.read(`/lots/${lot.id}/trace`);
    deepStrictEqual(
      edges.flatMap((edge) => (edge.child_lot_id === lot.id ? edge.parent_lot_id : [])).sort(),
      lot.parents.map(({ id }) => id).sort(),
    );
    equal((await api.read(`/lots/${lot.id}/recall`)).balance.unaccounted, 0);
  }
  for (const sale of model.sales) {
    const { allocations } = (await api.read(`/sales/${sale.id}`)).lines[0];
    deepStrictEqual(
      allocations
        .map((one) => [
          one.inventory_lot_id,
          grams(one.qty_allocated),
          grams(one.qty_picked),
          cents(one.cost) - cents(one.returned_cost),
        ])
        .sort(),
      sale.parts
        .filter((part) => part.open + part.picked > 0)
        .map((part) => [part.lot.id, part.open + part.picked, part.picked, part.cents])
        .sort(),
    );
  }
}

t.test('random trade conserves every gram and cent, and agrees with a separate model', async (t) => {
  const names = [...Object.keys(MOVES), 'receive', 'sell', 'sell', 'pick', 'pick', 'release'];
  const number = fc.noBias(fc.nat(9999));
  const step = fc.tuple(
    fc.noBias(fc.constantFrom(...names)),
    fc.array(number, { minLength: 4, maxLength: 4 }),
  );
  const seen = new Set();
  const property = fc.asyncProperty(fc.array(step, { minLength: 70, maxLength: 70 }), async (steps) => {
    const [model, trade] = [new Model(), await newTrade(api)];
    for (const [name, n] of [['receive', [5000, 9, 0, 4]], ['sell', [1, 1, 500, 1]], ...steps]) {
      const some = (amount) => Math.max(1, n[2] % 4 === 1 ? amount : Math.round((amount * n[2]) / 9000));
      const [lot, sale] = [
        model.lots.at(-1 - (n[3] % Math.min(6, model.lots.length))),
        model.sales.at(-1 - (n[1] % Math.min(2, model.sales.length))),
      ];
      const [isAllowed, { status, text }] = await MOVES[name]({ model, trade, lot, sale, some, n });
      ok(
        isAllowed ? status < 300 : status === 422,
        `${name}: the model says ${isAllowed}, the product ${status} ${text}`,
      );
      seen.add(`${name} ${isAllowed}`);
      await compareLots(model, trade);
    }
    await compareTheRest(model);
  });
  await t.resolves(fc.assert(property, { seed: 18, numRuns: 10, endOnFailure: true }));
  const outcomes = Object.keys(MOVES).flatMap((name) => [`${name} true`, `${name} false`]);
  t.strictSame(
    outcomes.filter((one) => !seen.has(one)),
    ['receive false', 'recall false'],
    'every move both succeeded and was refused',
  );
});
