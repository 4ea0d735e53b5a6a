import Type, { type Static } from 'typebox';
import { refuseClosedDay } from '../corrections/periods.ts';
import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, Refusal } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { ExternalId } from '../kernel/unique.ts';
import { inItemUnit } from '../lots/line-unit.ts';
import { Price, Quantity } from '../lots/lot.ts';
import { usableGoods } from '../lots/usable.ts';
import { Customers } from '../master-data/kinds.ts';
import { usable } from '../master-data/master-data.ts';
import {
  newReference,
  referenceTo,
  refuseTakenExternalId,
  refuseUnless,
  replacingLines,
  setsOnlyExternalId,
} from '../trade/document.ts';
import { goodsRequest, LINES, totalOf } from '../trade/lines.ts';
import { amountOf } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { Address, type Sale, Sales } from './documents.ts';
import { SaleDrafted, SaleEdited } from './events.ts';

export const SaleRequest = Shape({
  customer_id: Id,
  sales_date: Day,
  delivery_address: Omissible(
    Type.String({ ...Address, description: "The default is the customer's address." }),
  ),
  external_id: Omissible(ExternalId),
  notes: Omissible(Notes),
  lines: Type.Array(Shape({ ...goodsRequest, qty_sold: Quantity, selling_price: Price }), LINES),
});
type SaleRequest = Static<typeof SaleRequest>;

function customerOf(state: State, id: string): Pick<Sale, 'customer_name' | 'delivery_address'> {
  const { name, address = null } = usable(state, Customers, id);
  return { customer_name: name, delivery_address: address };
}

function linesOf(wanted: SaleRequest['lines'], state: State, { newId }: Context): Sale['lines'] {
  return wanted.map((given, index) =>
    atLine('lines', index, () => {
      const goods = usableGoods(state, given);
      const { qty_sold, selling_price } = inItemUnit(
        state,
        goods.item_type_id,
        given,
        ['qty_sold'],
        ['selling_price'],
      );
      return {
        id: newId(),
        ...goods,
        qty_sold,
        selling_price,
        amount: amountOf(qty_sold, selling_price),
        allocations: [],
      };
    }),
  );
}

export const draftSale = defineCommand({
  action: 'created',
  entity_type: 'sale',
  attempt: SaleRequest,
  decide(request: SaleRequest, state, context): Decision<Sale> {
    const header = { notes: null, ...customerOf(state, request.customer_id), ...request };
    const lines = linesOf(request.lines, state, context);
    refuseTakenExternalId(state, Sales, request);
    refuseClosedDay(state, request.sales_date);
    return SaleDrafted.of({
      sale: { ...newReference(Sales, state, context), status: 'DRAFT', ...header, lines, ...totalOf(lines) },
    });
  },
});

function refuseUnlessEditable(state: State, sale: Sale, day: string): void {
  refuseUnless(sale, ['DRAFT'], 'edited');
  refuseClosedDay(state, day);
  if (sale.lines.some(({ allocations }) => allocations.length > 0)) {
    throw new Refusal('INVALID_STATE', `${sale.number} has allocations: deallocate it before editing`);
  }
}

export const editSale = defineCommand({
  action: 'updated',
  entity_type: 'sale',
  attempt: SaleRequest,
  decide(
    { id, lines: wanted, ...fields }: Partial<SaleRequest> & { id: string },
    state,
    context,
  ): Decision<Sale> {
    const sale = find(state, Sales.entity, id);
    const lines = wanted && linesOf(wanted, state, context);
    const { customer_id = sale.customer_id } = fields;
    const header = {
      ...(customer_id !== sale.customer_id && customerOf(state, customer_id)),
      ...fields,
      ...(lines && totalOf(lines)),
    };
    if (!setsOnlyExternalId(header)) refuseUnlessEditable(state, sale, fields.sales_date ?? sale.sales_date);
    refuseTakenExternalId(state, Sales, fields, id);
    return SaleEdited.of({
      sale: { ...referenceTo(sale), header, ...replacingLines(sale, lines) },
    });
  },
});
