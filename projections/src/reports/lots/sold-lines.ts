// What the sales report and the margins report share.
import { day, id, text } from '@gudang/files/writing/columns';
import { idEqualTo } from '../filters.ts';
import { GOODS_FILTERS, PRODUCT_FILTERS } from './goods.ts';

export const SALE_FILTERS = { customer_id: idEqualTo('customer_id'), ...GOODS_FILTERS, ...PRODUCT_FILTERS };

export const SALE_COLUMNS = [
  id('sales_id'),
  day('sales_date'),
  text('number'),
  id('customer_id'),
  text('customer'),
  text('item_type'),
  text('grade'),
  text('unit'),
];
