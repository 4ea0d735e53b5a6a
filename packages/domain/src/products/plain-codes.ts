// What a new SKU and a product's new name must be, unless the tenant has chosen `relaxed_codes`.

import Type from 'typebox';
import type { State } from '../kernel/state.ts';
import { inputReader } from '../schema/read-input.ts';
import { settingsOf } from '../settings/settings.ts';
import { Shape, Text } from '../values/fields.ts';

export const PlainSku = Text(3, 50, {
  pattern: '^[A-Za-z0-9-]*$',
  'x-message': 'may hold only letters, digits and dashes',
});

export const PlainName = Text(3, 255);

const readPlain = inputReader(Type.Partial(Shape({ sku: PlainSku, name: PlainName })));

export function refuseUnlessPlain(state: State, { sku, name }: { sku?: unknown; name?: unknown }): void {
  if (settingsOf(state).relaxed_codes) return;
  const given: Record<string, unknown> = {};
  if (sku !== undefined) given.sku = sku;
  if (name !== undefined) given.name = name;
  readPlain(given);
}
