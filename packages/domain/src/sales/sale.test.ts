import t from 'tap';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';

t.test("a sale goes to its customer's address, and totals its lines", async (t) => {
  const shop = new Shop();
  sameFields(t, shop.newSale('1.5', '0.33'), {
    status: 'DRAFT',
    delivery_address: 'Harbour road',
    total_amount: '0.5',
  });
});
