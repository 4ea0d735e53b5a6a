import type { ImportKind } from '@gudang/domain/imports/import-kind';
import { Choice, Shape, Text } from '@gudang/domain/values/fields';
import Type, { type TObject } from 'typebox';

export interface ImportOptions {
  /** The header of a field's column, by field. */
  map: Record<string, string>;
  /** The value of a field whose cell is blank, by field. */
  default: Record<string, string>;
  round_prices?: boolean;
  dry_run?: boolean;
  decimal_mark?: string;
  date_order?: string;
  encoding?: string;
}

export function importQuery({ fields }: ImportKind): TObject {
  const perField = Object.keys(fields).flatMap((field) => [`map[${field}]`, `default[${field}]`]);
  return Shape({
    dry_run: Type.Optional(Type.Boolean()),
    round_prices: Type.Optional(Type.Boolean()),
    decimal_mark: Type.Optional(Choice(['point', 'comma'])),
    date_order: Type.Optional(Choice(['dmy', 'mdy'])),
    encoding: Type.Optional(
      Text(1, 30, { description: 'For a CSV file in a code page other than Windows-1252.' }),
    ),
    ...Object.fromEntries(perField.map((name) => [name, Type.Optional(Text(1, 255))])),
  });
}

export function importOptions(query: object): ImportOptions {
  const group = (name: string): Record<string, string> =>
    Object.fromEntries(
      Object.entries(query).flatMap(([key, value]) =>
        key.startsWith(`${name}[`) ? [[key.slice(name.length + 1, -1), value]] : [],
      ),
    );
  return { ...query, map: group('map'), default: group('default') };
}
