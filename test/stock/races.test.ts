import t from 'tap';
import { apiAt, movement, readAll, stockedProduct, stockOf, verdict } from '../support/api.ts';
import { startGudang, startParts, testClock } from '../support/gudang.ts';
import { tally, times } from '../support/waiting.ts';

const SOLD_OUT = '422 INSUFFICIENT_STOCK';
const ENDED = '422 INVALID_STATE';
/** A cart of this length from the gateway that is behind has already expired for the one that is ahead. */
const BRIEF_SECONDS = 30;
const SKEW_MS = 60_000;

const { api: behind, env, clock: slowClock } = await startGudang(t);
const fastClock = testClock();
const ahead = apiAt((await startParts(t, env, ['gateway'], fastClock)).url, behind.token);
const gateways = [behind, ahead];
const branch = await behind.create('/warehouses', { code: 'NORTH', name: 'North' });

function setClocks(time_ms: number) {
  slowClock.set(time_ms);
  fastClock.set(time_ms + SKEW_MS);
}
t.beforeEach(() => setClocks(Date.now()));

function reserve(api, products, quantity: number, expires_in: number | null) {
  const lines = products.map(({ sku }) => ({ sku, quantity }));
  return api.post('/reservations', { lines, expires_in });
}

async function settle(api, cart, action: string) {
  return verdict(await api.post(`/reservations/${cart.body.id}/${action}`));
}

async function ringUp(api, product, quantity: number) {
  return verdict(await api.post('/stock/out', movement(product, quantity)));
}

t.test('of 60 carts and tills that want the last 10 units, exactly 10 get one', async (t) => {
  const product = await stockedProduct(behind, 10);
  const answers = await times(60, async (n) => {
    const api = gateways[n % 2];
    if (n % 3 === 0) return ringUp(api, product, 1);
    const cart = await reserve(api, [product], 1, 900);
    if (cart.status !== 201) return verdict(cart);
    const commits = await Promise.all(gateways.map((gateway) => settle(gateway, cart, 'commit')));
    t.strictSame(commits.toSorted(), ['200', ENDED], 'a cart is sold once, though both gateways are asked');
    return verdict(cart);
  });
  t.strictSame([tally(answers), await stockOf(ahead, product)], [{ 201: 10, [SOLD_OUT]: 50 }, 0]);
});

t.test('carts that are paid, released and left never get or lose a unit that tills race for', async (t) => {
  const STOCK = 24;
  const product = await stockedProduct(behind, 0);
  await behind.create('/stock/in', movement(product, STOCK, { warehouse_id: branch.id }));
  const sales = [];

  async function till(api, _other, quantity) {
    const answer = await ringUp(api, product, quantity);
    if (answer === '201') sales.push(quantity);
    return answer;
  }
  function shopper(expires_in, action?) {
    return async (api, other, quantity) => {
      const cart = await reserve(api, [product], quantity, expires_in);
      if (cart.status !== 201 || !action) return verdict(cart);
      const answer = await settle(other, cart, action);
      if (answer === '200' && action === 'commit') sales.push(quantity);
      return `then ${answer}`;
    };
  }
  // A cart that is still active is never told that its goods are gone.
  const customers = [
    { visit: shopper(BRIEF_SECONDS), may_hear: ['201'] },
    { visit: shopper(900, 'release'), may_hear: ['then 200'] },
    { visit: shopper(BRIEF_SECONDS, 'commit'), may_hear: ['then 200', `then ${ENDED}`] },
    { visit: shopper(900, 'commit'), may_hear: ['then 200'] },
    { visit: till, may_hear: ['201'] },
  ];

  const surprises = [];
  await times(30, async (n) => {
    for (let turn = n; turn < n + customers.length; turn++) {
      const { visit, may_hear } = customers[turn % customers.length];
      const answer = await visit(gateways[n % 2], gateways[(n + 1) % 2], 1 + (n % 3));
      if (answer !== SOLD_OUT && !may_hear.includes(answer)) surprises.push({ turn, answer });
    }
  });
  t.strictSame(surprises, []);

  // Once the carts that were left have expired, all that was not sold can be, and no more.
  setClocks(Date.now() + 2 * SKEW_MS);
  const rest = await times(STOCK + 1, (n) => till(gateways[n % 2], undefined, 1));
  t.ok(rest.includes(SOLD_OUT));
  const booked = await readAll(ahead, `/stock/history?product_id=${product.id}&type=out`);
  t.strictSame(tally(booked.map(({ quantity }) => quantity)), tally(sales));
  t.strictSame([sales.reduce((sum, quantity) => sum + quantity), await stockOf(behind, product)], [STOCK, 0]);
});

t.test(
  'a gateway whose clock is behind cannot revive a cart whose goods another has given away',
  async (t) => {
    const takers = {
      till: (product) => ahead.post('/stock/out', movement(product, 1)),
      cart: (product) => reserve(ahead, [product], 1, null),
      transfer: ({ sku }) =>
        ahead.post('/stock/transfers', { to_warehouse_id: branch.id, lines: [{ sku, quantity: 1 }] }),
    };
    for (const [name, take] of Object.entries(takers)) {
      const [kept, taken] = await times(2, () => stockedProduct(behind, 1));
      const cart = await reserve(behind, [kept, taken], 1, BRIEF_SECONDS);
      const answers = [
        await ringUp(behind, taken, 1),
        verdict(await take(taken)),
        await settle(behind, cart, 'extend'),
        await settle(behind, cart, 'commit'),
      ];
      t.strictSame([answers, await stockOf(behind, kept)], [[SOLD_OUT, '201', ENDED, ENDED], 1], name);
    }
  },
);

t.test(
  'when a commit that is in time on one clock races a till on the other, one of them gets the unit',
  async (t) => {
    const outcomes = await times(12, async () => {
      const product = await stockedProduct(behind, 1);
      const cart = await reserve(behind, [product], 1, BRIEF_SECONDS);
      const answers = await Promise.all([settle(behind, cart, 'commit'), ringUp(ahead, product, 1)]);
      return `${answers.join(', ')}, leaving ${await stockOf(ahead, product)}`;
    });
    const fair = [`200, ${SOLD_OUT}, leaving 0`, `${ENDED}, 201, leaving 0`];
    t.strictSame(
      outcomes.filter((outcome) => !fair.includes(outcome)),
      [],
    );
  },
);
