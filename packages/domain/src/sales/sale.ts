import Type, { type Static } from 'typebox';
import { refuseClosedDay } from '../corrections/periods.ts';
import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { atLine } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { ExternalId } from '../kernel/unique.ts';
import { Price, Quantity } from '../lots/lot.ts';
import { Customers } from '../master-data/kinds.ts';
import { usable } from '../master-data/master-data.ts';
import { newReference, refuseTakenExternalId } from '../trade/document.ts';
import { required } from '../trade/edit.ts';
import { lineGoodsRequest, measuredGoods, NAMES_GOODS, preloadProductsOn } from '../trade/goods.ts';
import { LINES, totalOf } from '../trade/lines.ts';
import { amountOf } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { Address, type Sale, type SaleLine, Sales } from './documents.ts';
import { SaleDrafted } from './events.ts';

export const SoldLineRequest = Shape(
  { ...lineGoodsRequest, qty_sold: Quantity, selling_price: Price },
  NAMES_GOODS,
);

export const SaleRequest = Shape({
  customer_id: Id,
  sales_date: Day,
  delivery_address: Omissible(
    Type.String({ ...Address, description: "The default is the customer's address." }),
  ),
  external_id: Omissible(ExternalId),
  notes: Omissible(Notes),
  lines: Type.Array(SoldLineRequest, LINES),
});
type SaleRequest = Static<typeof SaleRequest>;

export function customerOf(state: State, id: string): Pick<Sale, 'customer_name' | 'delivery_address'> {
  const { name, address = null } = usable(state, Customers, id);
  return { customer_name: name, delivery_address: address };
}

/** `before` is the line that an edit keeps. */
export function soldLineOf(
  given: Partial<Static<typeof SoldLineRequest>>,
  before: SaleLine | undefined,
  state: State,
  { newId }: Context,
): SaleLine {
  const { goods, line } = measuredGoods(state, given, ['qty_sold'], ['selling_price']);
  const qty_sold = required('qty_sold', line.qty_sold ?? before?.qty_sold);
  const selling_price = required('selling_price', line.selling_price ?? before?.selling_price);
  return {
    id: before?.id ?? newId(),
    ...goods,
    qty_sold,
    selling_price,
    amount: amountOf(qty_sold, selling_price),
    allocations: before?.allocations ?? [],
  };
}

export const draftSale = defineCommand({
  action: 'created',
  entity_type: 'sale',
  attempt: SaleRequest,
  decide(request: SaleRequest, state, context): Decision<Sale> {
    const header = { notes: null, ...customerOf(state, request.customer_id), ...request };
    preloadProductsOn(state, request.lines);
    const lines = request.lines.map((line, index) =>
      atLine('lines', index, () => soldLineOf(line, undefined, state, context)),
    );
    refuseTakenExternalId(state, Sales, request);
    refuseClosedDay(state, request.sales_date);
    return SaleDrafted.of({
      sale: { ...newReference(Sales, state, context), status: 'DRAFT', ...header, lines, ...totalOf(lines) },
    });
  },
});
