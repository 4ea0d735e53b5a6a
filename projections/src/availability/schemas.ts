import { Choice, Decimal, Id, Nullable, Shape } from '@gudang/domain/values/fields';
import Type, { type Static, type TString } from 'typebox';

function figure(description: string): TString {
  return Decimal({ places: 6, sign: 'not-negative' }, { description });
}

export const Figures = Shape({
  on_hand: figure("What is in stock. Goods in transit are in a row's total, and in no warehouse's."),
  reserved: figure('Held by active reservations, or allocated to sales.'),
  blocked: figure('Not reserved, and held, expired or of an archived product.'),
  sellable: figure('What can be sold or reserved now.'),
  in_transit: figure("On its way between warehouses. A warehouse's figure is what is bound for it."),
  incoming: figure('Still to come on open purchases. These name no warehouse, so it counts as unassigned.'),
});
export type Figures = Static<typeof Figures>;

export const AvailabilityKind = Choice(['product', 'item_type']);

export const Availability = Shape({
  kind: AvailabilityKind,
  code: Type.String({ description: "The SKU, or the item type's code." }),
  product_id: Nullable(Id),
  item_type_id: Nullable(Id),
  item_grade_id: Nullable(Id),
  grade_code: Nullable(Type.String()),
  is_archived: Type.Boolean(),
  ...Figures.properties,
  revision: Type.Integer({ description: 'Of the last event that touched this row.' }),
  warehouses: Type.Array(Shape({ warehouse_id: Nullable(Id), ...Figures.properties }), {
    description: 'Those with a figure that is not 0. Unassigned stock comes last, with a null id.',
  }),
});
export type Availability = Static<typeof Availability>;
