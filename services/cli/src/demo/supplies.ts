import { createProduct } from '@gudang/domain/products/catalogue';
import { moveStock } from '@gudang/domain/stock/move';
import { times } from '@gudang/domain/values/decimal';
import { type Act, oneOf, type Stage } from './stage.ts';

const SUPPLIES = [
  ['BOX-100', 'Gift box, 100 g', 'Packaging', '18500'],
  ['BOX-250', 'Gift box, 250 g', 'Packaging', '26000'],
  ['BAG-VAC', 'Vacuum bag', 'Packaging', '1250.5'],
  ['TWZ-01', 'Cleaning tweezers', 'Tools', '42000'],
  ['GLV-M', 'Nitrile gloves, M', 'Tools', '900'],
] as const;

const COST_TO_PRICE = '0.6';

/** Counted goods: used up daily, and reordered when they run low. */
export async function supplies(stage: Stage): Promise<Act> {
  const { run, day, between } = stage;
  const products = await Promise.all(
    SUPPLIES.map(([sku, name, category, price]) =>
      run(
        createProduct({
          sku,
          name,
          category,
          price,
          unit: 'pcs',
          min_stock: 60,
          description: null,
          image_id: null,
        }),
      ),
    ),
  );
  const stocks = new Map<string, number>();
  return {
    async playDay() {
      const { id: product_id, price } = oneOf(stage, products);
      const [type, quantity] =
        (stocks.get(product_id) ?? 0) < 40 ? (['in', 200] as const) : (['out', between(10, 40)] as const);
      const cost = type === 'in' && { unit_cost: times(price, COST_TO_PRICE) };
      const { new_stock } = await run(
        moveStock({ type, product_id, quantity, transaction_date: day(), ...cost }),
      );
      stocks.set(product_id, new_stock);
    },
    suggestions: () => [['/products?sort=current_stock', 'the counted supplies, scarcest first']],
  };
}
