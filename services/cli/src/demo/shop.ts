import { Warehouses } from '@gudang/domain/master-data/kinds';
import { createProduct } from '@gudang/domain/products/catalogue';
import { reserveStock } from '@gudang/domain/reservations/reserve';
import { commitReservation, recordExpiries, releaseReservation } from '@gudang/domain/reservations/settle';
import { moveStock } from '@gudang/domain/stock/move';
import { receiveTransfer, transferStock } from '@gudang/domain/transfers/transfer';
import { type Act, DAYS, oneOf, type Stage } from './stage.ts';

/** The barcodes begin with 952, which GS1 keeps for examples. */
const GOODS = [
  {
    sku: 'DRINK-70',
    name: 'Nest drink, 70 ml',
    price: '45000',
    case_cost: '336000',
    unit: 'jar',
    barcode: '9520000000035',
    case_barcode: '19520000000032',
  },
  {
    sku: 'SUGAR-250',
    name: 'Rock sugar, 250 g',
    price: '16500',
    case_cost: '126000',
    unit: 'bag',
    barcode: '9520000000042',
    case_barcode: '19520000000049',
  },
];
const CASE = { name: 'case', quantity: 12 };
const SKUS = GOODS.map(({ sku }) => sku);

const CART_SECONDS = 900;

/** Retail goods. The main shop is supplied weekly, fills web orders, and sends a case of each on to the airport. */
export async function shop(stage: Stage): Promise<Act> {
  const { run, day, between } = stage;
  const { id: main } = await run(Warehouses.create({ code: 'SHOP', name: 'Main shop' }));
  const { id: airport } = await run(Warehouses.create({ code: 'AIRPORT', name: 'Airport shop' }));
  for (const { barcode, case_barcode, case_cost: _, ...goods } of GOODS) {
    await run(
      createProduct({
        ...goods,
        category: 'Retail',
        min_stock: CASE.quantity,
        description: null,
        image_id: null,
        barcodes: [barcode],
        packs: [{ ...CASE, barcode: case_barcode }],
      }),
    );
  }

  async function restock(): Promise<void> {
    for (const { sku, case_cost } of GOODS) {
      await run(
        moveStock({
          type: 'in',
          sku,
          quantity: 2,
          pack: CASE.name,
          unit_cost: case_cost,
          warehouse_id: main,
          transaction_date: day(),
        }),
      );
    }
  }

  async function sendVan(): Promise<string> {
    const lines = SKUS.map((sku) => ({ sku, quantity: 1, pack: CASE.name }));
    return (
      await run(transferStock({ from_warehouse_id: main, to_warehouse_id: airport, in_transit: true, lines }))
    ).id;
  }

  /** Never more than the week's delivery to that shop. */
  async function ringUp(warehouse_id: string, most: number): Promise<void> {
    for (const sku of SKUS) {
      await run(
        moveStock({
          type: 'out',
          sku,
          quantity: between(most - 2, most),
          warehouse_id,
          transaction_date: day(),
        }),
      );
    }
  }

  async function fillCart(dayNumber: number, expires_in: number | null): Promise<string> {
    const lines = [{ sku: oneOf(stage, SKUS), quantity: between(1, 4), warehouse_id: main }];
    return (await run(reserveStock({ lines, expires_in, reference: `WEB-${1000 + dayNumber}` }))).id;
  }

  let van = '';
  let cart = '';
  return {
    async playDay(dayNumber) {
      const weekday = dayNumber % 7;
      if (weekday === 0) {
        await restock();
        van = await sendVan();
      } else if (weekday === 1) {
        await run(receiveTransfer({ id: van }));
      } else if (weekday === 2) {
        cart = await fillCart(dayNumber, CART_SECONDS);
        const fate = between(1, 10);
        if (fate <= 7) await run(commitReservation({ id: cart }));
        if (fate === 8) await run(releaseReservation({ id: cart }));
      } else if (weekday === 3) {
        await run(recordExpiries({ ids: [cart] }));
      } else if (weekday === 5) {
        await ringUp(main, 8);
        await ringUp(airport, 12);
      }
      // The year ends on a delivery day, so its last van is still on the way.
      if (dayNumber === DAYS - 1) await fillCart(dayNumber, null);
    },
    suggestions: () => [
      [
        `/availability?code=${SKUS.join(',')}`,
        'what each shop can sell, what a cart holds and what is in transit',
      ],
      ['/reservations?status=ACTIVE', 'the open cart'],
      ['/stock/transfers?status=IN_TRANSIT', 'the van that is on its way to the airport'],
      [`/barcode/lookup/${GOODS[0]?.case_barcode}`, 'a case, as a till scans it'],
    ],
  };
}
