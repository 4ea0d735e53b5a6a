// A request may count in any unit of its item's base. Only the item's own unit is recorded.

import Type from 'typebox';
import { invalid } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { sizeOf } from '../master-data/conversion.ts';
import { ItemTypes, Units } from '../master-data/kinds.ts';
import { type MasterRecord, usable } from '../master-data/master-data.ts';
import { exactQuotient, times } from '../values/decimal.ts';
import { Id, Omissible } from '../values/fields.ts';
import { Lots } from './lot.ts';

/** Of a quantity and of a price. */
const PLACES = 6;

export const LineUnit = Omissible(
  Type.String({
    ...Id,
    description:
      "The unit of the quantities and prices beside it: any with the same base as the item's unit, which is the " +
      "default. They are converted exactly or refused, and the answer is in the item's unit.",
  }),
);

type Measured<Field extends string> = { unit_id?: string | null } & { [Name in Field]?: string | null };

/** The line with these of its fields converted from its `unit_id` to the unit of the item type. */
export function inItemUnit<Field extends string, Line extends Measured<Field>>(
  state: State,
  itemTypeId: string,
  line: Line,
  quantities: Field[],
  prices: Field[] = [],
): Line {
  if (!line.unit_id) return line;
  const findUnit = (id: string): MasterRecord => find(state, Units.records, id);
  const itemType = find(state, ItemTypes.records, itemTypeId);
  if (line.unit_id === itemType.unit_id) return line;

  const lineUnit = usable(state, Units, line.unit_id);
  const itemUnit = findUnit(itemType.unit_id as string);
  const from = sizeOf(lineUnit, findUnit);
  const to = sizeOf(itemUnit, findUnit);
  if (from.root_id !== to.root_id) {
    const problem = `must be the unit of ${itemType.name}, ${itemUnit.code}, or have the same base: ${lineUnit.code} does not`;
    throw invalid({ unit_id: [problem] });
  }

  const converted: Record<string, string> = { unit_id: itemUnit.id };
  function convert(field: Field, multiplier: string, divisor: string): void {
    const given = line[field];
    if (!given) return;
    const reading = exactQuotient(times(given, multiplier), divisor, PLACES);
    if ('problem' in reading) {
      // It quotes no figure, since a cost is not for every reader of the audit log.
      const problem = `cannot be converted exactly from ${lineUnit.code} to ${itemUnit.code}, in which it ${reading.problem}`;
      throw invalid({ [field]: [problem] });
    }
    converted[field] = reading.value;
  }
  for (const field of quantities) convert(field, from.size, to.size);
  for (const field of prices) convert(field, to.size, from.size);
  return { ...line, ...converted };
}

export function inLotUnit<Field extends string, Line extends Measured<Field>>(
  state: State,
  lotId: string,
  line: Line,
  quantities: Field[],
): Line {
  if (!line.unit_id) return line;
  return inItemUnit(state, find(state, Lots, lotId).item_type_id, line, quantities);
}
