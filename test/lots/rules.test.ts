import t from 'tap';
import { apiAt, DAY, unique, verdict } from '../support/api.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { newTrade } from '../support/trade.ts';
import { tally, times } from '../support/waiting.ts';

const { api, env, clock } = await startGudang(t);
const [INVALID, SHORT, HELD, CLOSED, STATE] = [
  'VALIDATION_ERROR',
  'INSUFFICIENT_STOCK',
  'LOT_ON_HOLD',
  'LOT_CLOSED',
  'INVALID_STATE',
].map((code) => `422 ${code}`);
const post = async (path, body?) => verdict(await api.post(path, body));
const taken = (sale) => sale.lines[0].allocations.map((one) => [one.inventory_lot_id, one.qty_allocated]);
const rule = (name, check) => t.test(name, async (t) => check(t, await newTrade(api)));

rule(
  'master data has unique codes, can be archived, and keeps its parent',
  async (t, { unit, type, supplier, order }) => {
    t.equal(
      await post('/units', { code: ` ${unit.code.toLowerCase()} `, name: 'Again' }),
      '409 DUPLICATE_ENTRY',
    );
    const other = await api.create('/units', { code: supplier.code, name: 'Codes are unique within a kind' });
    t.equal(verdict(await api.put(`/item-types/${type.id}`, { unit_id: other.id })), STATE);
    const renamed = await api.must('PUT', `/suppliers/${supplier.id}`, { ...supplier, code: unique('S') });
    t.strictSame((await api.read(`/suppliers?code=${renamed.code}`)).data, [renamed]);
    t.equal(verdict(await api.get(`/customers/${supplier.id}`)), '404 NOT_FOUND');
    await api.must('DELETE', `/suppliers/${supplier.id}`);
    await t.rejects(order(1), /INVALID_STATE/);
    await api.must('PATCH', `/suppliers/${supplier.id}/restore`);
    await t.resolves(order(1));
  },
);

rule(
  'a purchase is edited as a draft, received up to what was ordered, and cancelled',
  async (t, { supplier, goods, warehouse }) => {
    const draft = await api.create('/purchases', {
      supplier_id: supplier.id,
      purchase_date: DAY,
      lines: [{ ...goods(), qty_ordered: 1, unit_price: 3 }],
    });
    const purchase = await api.must('PUT', `/purchases/${draft.id}`, {
      ...draft,
      lines: [{ ...draft.lines[0], qty_ordered: 10 }],
    });
    t.strictSame([await api.read(`/purchases/${draft.id}`), purchase.total_amount], [purchase, 30]);
    const deliver = (fields) =>
      api.post('/receipts', {
        purchase_id: draft.id,
        receipt_date: DAY,
        lines: [{ purchase_line_id: purchase.lines[0].id, warehouse_id: warehouse.id, ...fields }],
      });
    t.equal(verdict(await deliver({ qty_received: 1 })), STATE);
    await api.create(`/purchases/${draft.id}/submit`);
    t.equal(verdict(await api.put(`/purchases/${draft.id}`, { notes: 'Late' })), STATE);
    t.equal(verdict(await deliver({ qty_received: 5, qty_accepted: 3, qty_rejected: 1 })), INVALID);
    const [first, second] = [
      (await deliver({ qty_received: 7, qty_rejected: 1 })).body,
      (await deliver({ qty_received: 5 })).body,
    ];
    await api.create(`/receipts/${first.id}/generate-lots`);
    t.has(await api.read(`/purchases/${draft.id}`), {
      status: 'PARTIALLY_RECEIVED',
      lines: [{ qty_accepted: 6, qty_rejected: 1 }],
    });
    t.equal(await post(`/receipts/${second.id}/generate-lots`), '422 OVER_RECEIPT');
    await api.must('PUT', '/settings', { over_receipt_percent: 10 });
    t.strictSame(
      [verdict(await deliver({ qty_received: 5 })), verdict(await deliver({ qty_received: 5.000001 }))],
      ['201', '422 OVER_RECEIPT'],
    );
    await api.create(`/purchases/${draft.id}/cancel`);
    t.equal(await post(`/receipts/${second.id}/generate-lots`), STATE);
  },
);

rule('a receipt that is not finalized cannot be sold', async (t, { receiptBody, draft }) => {
  await api.create('/receipts', receiptBody([{ qty: 10 }]));
  t.equal(await post(`/sales/${(await draft(1)).id}/auto-allocate`, { policy: 'FIFO' }), SHORT);
});

rule(
  "an allocation covers its line exactly, with available goods of the line's kind",
  async (t, { receive, draft, allocate, goods, lot }) => {
    const [small, large, other] = await receive({ qty: 3 }, { qty: 9 }, { qty: 9, ...goods(1) });
    const sale = await draft(5);
    const attempts = [
      [[large, 4]],
      [[large, 6]],
      [[other, 5]],
      [
        [large, 1],
        [small, 4],
      ],
    ];
    t.strictSame((await Promise.all(attempts.map((parts) => allocate(sale, ...parts)))).map(verdict), [
      INVALID,
      INVALID,
      INVALID,
      SHORT,
    ]);
    await allocate(sale, [small, 3], [large, 2]);
    t.strictSame(taken((await allocate(sale, [large, 5])).body), [[large.id, 5]]);
    t.equal((await lot(small)).reserved_qty, 0);
    t.has(await api.create(`/sales/${sale.id}/deallocate`), { status: 'DRAFT' });
    t.equal((await lot(large)).reserved_qty, 0);
  },
);

rule(
  'FIFO goes by first receipt, FEFO by expiry, and neither takes an expired lot',
  async (t, { receive, draft, allocate, branch }) => {
    const [late] = await receive({ qty: 2, date: '2026-03-01', expiry_date: '2998-01-01' });
    const [early] = await receive({ qty: 2, date: '2026-02-01' });
    const [expired] = await receive({ qty: 2, date: '2026-01-01', expiry_date: '2026-02-01' });
    const { lot: child } = await api.create(`/lots/${early.id}/transfer`, {
      to_warehouse_id: branch.id,
      qty: 1,
    });
    const sale = await draft(3);
    const auto = async (body) => taken(await api.create(`/sales/${sale.id}/auto-allocate`, body));
    t.strictSame(await auto({ policy: 'FIFO' }), [
      [early.id, 1],
      [child.id, 1],
      [late.id, 1],
    ]);
    t.strictSame(await auto({ policy: 'FEFO' }), [
      [late.id, 2],
      [early.id, 1],
    ]);
    t.strictSame(await auto({ warehouse_id: early.warehouse_id }), [
      [early.id, 1],
      [late.id, 2],
    ]);
    t.equal(verdict(await allocate(sale, [expired, 2], [late, 1])), '422 LOT_EXPIRED');
  },
);

rule("a lot expires at the end of its day in the tenant's zone", async (t, { receive, sell, pick, lot }) => {
  await api.must('PUT', '/settings', { timezone: 'Asia/Jakarta' });
  t.teardown(() => clock.set(undefined));
  clock.set('2026-06-15T16:59:59Z');
  const [nest] = await receive({ qty: 2, expiry_date: '2026-06-15' });
  const sale = await sell(2, [nest, 2]);
  t.equal(verdict(await pick(sale, nest, 1)), '200');
  clock.set('2026-06-15T17:00:00Z');
  t.equal(verdict(await pick(sale, nest, 1)), '422 LOT_EXPIRED');
  t.has(await lot(nest), { expiry_date: '2026-06-15', is_expired: true });
});

rule(
  '0.1 taken three times from 0.3 leaves exactly 0, and a closed lot is used no more',
  async (t, trade) => {
    const [nest, spare] = await trade.receive({ qty: 0.3, cost: 0.35 }, { qty: 1 });
    const losses = [];
    for (let n = 0; n < 3; n++)
      losses.push(
        (await api.create('/stock-adjustments', trade.adjustBody(nest, -0.1, 'DAMAGE'))).value_change,
      );
    t.strictSame(losses, [-0.04, -0.04, -0.03]);
    t.has(await trade.lot(nest), { qty_on_hand: 0, value: 0, status: 'CLOSED' });
    const uses = [
      verdict(await trade.allocate(await trade.draft(1), [nest, 1])),
      await post('/stock-adjustments', trade.adjustBody(nest, 1, 'FOUND')),
      await post('/sorting-sessions', trade.sortBody(nest, 1, [1])),
      await post(`/lots/${nest.id}/transfer`, { to_warehouse_id: trade.branch.id }),
      await post(`/lots/${nest.id}/hold`),
      await post('/lots/merge', { lot_ids: [spare.id, nest.id] }),
    ];
    t.strictSame(uses, Array(6).fill(CLOSED));
    t.equal(await post('/stock-adjustments', trade.adjustBody(spare, 1, 'SHRINKAGE')), INVALID);
    t.equal(await post('/stock-adjustments', trade.adjustBody(spare, '0.0000001')), INVALID);
  },
);

rule('1,250 g of 5,000 g at 0.004 cost 5.00', async (t, { receive, sell, pick, lot }) => {
  const [nest] = await receive({ qty: 5000, cost: 0.004 });
  t.equal((await pick(await sell(1250, [nest, 1250]), nest, 1250)).body.lines[0].allocations[0].cost, 5);
  t.equal((await lot(nest)).value, 15);
});

rule(
  'a sort shares out the value, reports its loss, and takes no more than its input',
  async (t, { receive, sortBody, lot }) => {
    const [sixty, fifty, ten] = await receive({ qty: 60 }, { qty: 50, cost: 20 }, { qty: 10 });
    t.strictSame(
      (await api.create('/sorting-sessions', sortBody(sixty, 60, [30, 20, 10]))).results.map(
        ({ value }) => value,
      ),
      [300, 200, 100],
    );
    t.equal(await post('/sorting-sessions', sortBody(fifty, 50, [41], 10)), INVALID);
    t.equal(await post('/sorting-sessions', sortBody(fifty, 51, [40], 10)), SHORT);
    t.has(await api.create('/sorting-sessions', sortBody(fifty, 50, [40], 10)), {
      output_value: 800,
      shrinkage_value: 200,
    });
    const partial = sortBody(ten, 8, [4], 1);
    partial.results[0].unit_cost = 12;
    t.has(await api.create('/sorting-sessions', partial), {
      unsorted_qty: 3,
      input_value: 50,
      output_value: 48,
      shrinkage_value: 10,
      revaluation: 8,
    });
    t.has(await lot(ten), { qty_on_hand: 5, value: 50 });
  },
);

rule(
  'returns never pass what was picked, and come back into a child of a closed lot',
  async (t, { receive, sell, pick, returnBody, lot }) => {
    const [nest] = await receive({ qty: 5 });
    const sale = await sell(5, [nest, 5]);
    await pick(sale, nest, 5);
    const responses = [];
    for (const qty of [3, 3, 2, 0]) {
      if (qty === 2) await api.create(`/lots/${nest.id}/recall`, { reason: 'Mould' });
      responses.push(await api.post('/sales-returns', returnBody(sale, nest, qty)));
    }
    t.strictSame(responses.map(verdict), ['201', INVALID, '201', INVALID]);
    t.has(await lot({ id: responses[2].body.lines[0].restocked_lot_id }), {
      qty_on_hand: 2,
      value: 20,
      status: 'HOLD',
    });
  },
);

rule(
  'cancelling frees what is still reserved, and keeps what was picked',
  async (t, { receive, sell, pick, lot }) => {
    const lots = await receive({ qty: 12 }, { qty: 8 });
    const sale = await sell(8, [lots[0], 5], [lots[1], 3]);
    t.equal(verdict(await pick(sale, lots[1], 4)), INVALID);
    await pick(sale, lots[0], 3);
    t.equal((await api.create(`/sales/${sale.id}/cancel`)).status, 'CANCELLED');
    t.strictSame(
      (await Promise.all(lots.map(lot))).map((one) => [one.qty_on_hand, one.reserved_qty]),
      [
        [9, 0],
        [8, 0],
      ],
    );
    t.equal(verdict(await pick(sale, lots[0], 1)), STATE);
  },
);

rule('reserved goods cannot leave another way, and the refusal names the sale', async (t, trade) => {
  const [nest, spare] = await trade.receive({ qty: 10 }, { qty: 1 });
  const sale = await trade.sell(9, [nest, 9]);
  const ways = {
    '/stock-adjustments': trade.adjustBody(nest, -3, 'SHRINKAGE'),
    '/sorting-sessions': trade.sortBody(nest, 3, [3]),
    [`/lots/${nest.id}/transfer`]: { to_warehouse_id: trade.branch.id, qty: 3 },
    [`/lots/${nest.id}/regrade`]: { target_grade_id: trade.grades[1].id, qty: 3 },
    '/lots/merge': { lot_ids: [spare.id, nest.id] },
    '/purchase-returns': {
      supplier_id: trade.supplier.id,
      return_date: DAY,
      lines: [{ inventory_lot_id: nest.id, qty_returned: 3 }],
    },
  };
  for (const [path, body] of Object.entries(ways)) {
    const { code, details } = (await api.post(path, body)).body.error;
    t.strictSame(
      [code, details.sales],
      ['INSUFFICIENT_STOCK', [{ id: sale.id, number: sale.number, qty_reserved: 9 }]],
      path,
    );
  }
});

rule('a held lot is never sold, sorted or merged, and what splits off stays held', async (t, trade) => {
  const [nest, spare] = await trade.receive({ qty: 10 }, { qty: 1 });
  const [early, late] = [await trade.sell(2, [nest, 2]), await trade.draft(2)];
  await api.create(`/lots/${nest.id}/hold`, { reason: 'Testing' });
  t.strictSame(
    [verdict(await trade.allocate(late, [nest, 2])), verdict(await trade.pick(early, nest, 2))],
    [HELD, HELD],
  );
  t.equal(await post(`/sales/${late.id}/auto-allocate`), SHORT);
  t.strictSame(
    [
      await post('/sorting-sessions', trade.sortBody(nest, 1, [1])),
      await post('/lots/merge', { lot_ids: [spare.id, nest.id] }),
    ],
    [HELD, HELD],
  );
  t.has(await api.create(`/lots/${nest.id}/regrade`, { target_grade_id: trade.grades[1].id, qty: 1 }), {
    source_lot: { qty_on_hand: 9 },
    lot: { status: 'HOLD', grade: 'B' },
  });
  await api.create(`/lots/${nest.id}/release`);
  t.equal(verdict(await trade.pick(early, nest, 2)), '200');
});

rule(
  'transfers and adjustments are in the ledger, and a whole transfer keeps its lot',
  async (t, { receive, branch, location, adjustBody, warehouse }) => {
    const [nest] = await receive({ qty: 4 });
    t.equal(
      await post(`/lots/${nest.id}/transfer`, { to_warehouse_id: branch.id, to_location_id: location.id }),
      INVALID,
    );
    t.has((await api.create(`/lots/${nest.id}/transfer`, { to_warehouse_id: branch.id, qty: 4 })).lot, {
      id: nest.id,
      warehouse: 'Branch',
      status: 'ACTIVE',
    });
    await api.create('/stock-adjustments', adjustBody(nest, 0.5, 'FOUND'));
    const { data } = await api.read(`/lots/${nest.id}/movements?sort=created_at`);
    t.strictSame(
      data.map((one) => [one.movement_type, one.warehouse_id, one.qty_change, one.value_change]),
      [
        ['RECEIPT', warehouse.id, 4, 40],
        ['TRANSFER_OUT', warehouse.id, -4, -40],
        ['TRANSFER_IN', branch.id, 4, 40],
        ['ADJUSTMENT', branch.id, 0.5, 5],
      ],
    );
  },
);

rule('a merged lot traces back to both parents, with quantities', async (t, { receive }) => {
  const [a, b] = await receive(
    { qty: 12, expiry_date: '2998-01-01' },
    { qty: 8, cost: 20, expiry_date: '2997-01-01' },
  );
  const merged = await api.create('/lots/merge', { lot_ids: [a.id, b.id] });
  t.has(merged, { qty_on_hand: 20, value: 280, unit_cost: 14, expiry_date: '2997-01-01' });
  const { edges } = await api.read(`/lots/${merged.id}/trace`);
  t.strictSame(
    edges.map((edge) => [edge.parent_lot_id, edge.qty]),
    [
      [a.id, 12],
      [b.id, 8],
    ],
  );
  t.has((await api.read(`/lots/${a.id}/recall`)).balance, {
    received: 20,
    merged_in: 8,
    on_hand: 20,
    unaccounted: 0,
  });
});

rule('strict backdating holds for lots too', async (t, { receive, adjustBody }) => {
  await api.must('PUT', '/settings', { strict_backdating: true });
  t.teardown(() => api.must('PUT', '/settings', { strict_backdating: false }));
  const [nest] = await receive({ qty: 10, date: '2026-05-01' });
  const adjust = (qty, day) =>
    api.post('/stock-adjustments', { ...adjustBody(nest, qty), adjustment_date: `2026-05-0${day}` });
  await adjust(-8, 5);
  await adjust(20, 9);
  t.has((await adjust(-5, 3)).body.error, {
    code: 'INSUFFICIENT_STOCK',
    details: { date: '2026-05-05', balance: -3 },
  });
  t.equal(verdict(await adjust(-2, 3)), '201');
});

rule(
  'an order of 1,200 lines is bought, received, sold and picked, each in one command',
  async (t, { supplier, customer, goods, warehouse, location }) => {
    const many = (line) => Array(1200).fill({ ...goods(), ...line });
    const purchase = await api.create('/purchases', {
      supplier_id: supplier.id,
      purchase_date: DAY,
      lines: many({ qty_ordered: 12.125, unit_price: 18_000_000 }),
    });
    await api.create(`/purchases/${purchase.id}/submit`);
    const place = {
      warehouse_id: warehouse.id,
      warehouse_location_id: location.id,
      expiry_date: '2998-01-01',
      supplier_lot_no: 'HARVEST-2026-05',
    };
    const lines = purchase.lines.map(({ id }) => ({ purchase_line_id: id, qty_received: 12.125, ...place }));
    const receipt = await api.create('/receipts', { purchase_id: purchase.id, receipt_date: DAY, lines });
    t.equal((await api.create(`/receipts/${receipt.id}/generate-lots`)).lots.length, 1200);
    const sale = await api.create('/sales', {
      customer_id: customer.id,
      sales_date: DAY,
      lines: many({ qty_sold: 12.125, selling_price: 22_000_000 }),
    });
    await api.create(`/sales/${sale.id}/auto-allocate`);
    t.equal((await api.create(`/sales/${sale.id}/confirm-picking`)).status, 'COMPLETED');
    t.equal((await api.read(`/lots?supplier_id=${supplier.id}&status=CLOSED`)).pagination.total, 1200);
  },
);

rule(
  'through two gateways, racing sales get distinct numbers and never reserve more than there is',
  async (t, { receive, customer, goods, lot }) => {
    const gateways = [api, apiAt((await startParts(t, env, ['gateway'])).url, api.token)];
    const lots = await receive({ qty: 10 }, { qty: 10.5 }, { qty: 10 });
    const body = {
      customer_id: customer.id,
      sales_date: DAY,
      lines: [{ ...goods(), qty_sold: 1.5, selling_price: 1 }],
    };
    const sales = await times(50, (n) => gateways[n % 2].create('/sales', body));
    t.equal(new Set(sales.map(({ number }) => number)).size, 50);
    const responses = await times(50, (n) => gateways[n % 2].post(`/sales/${sales[n].id}/auto-allocate`));
    t.strictSame(tally(responses.map(verdict)), { 200: 20, [SHORT]: 30 });
    t.strictSame(
      (await Promise.all(lots.map(lot))).map((one) => one.reserved_qty),
      [10, 10.5, 9.5],
    );
  },
);
