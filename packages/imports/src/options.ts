import { Choice, Shape, Text } from '@gudang/domain/values/fields';
import Type, { type TObject } from 'typebox';
import { fieldsOf, type Target } from './target.ts';

/** As a header it means that a field has no column, and as a cell's meaning that the cell is blank. */
export const NOTHING = '-';

/** The fields whose figures a file may give in thousands. */
export const SCALED_FIELDS = ['price', 'unit_cost', 'quantity', 'min_stock'];

/** The options as a request gives them, such as `{ 'map[sku]': 'Article' }`. */
export type Query = Record<string, string | boolean>;

export interface ImportOptions {
  /** The header of a field's column, by field. */
  map: Record<string, string>;
  /** What a new record gets where its cell is blank, by field. */
  default: Record<string, string>;
  /** By field, what cells mean, by their text as written. */
  value: Record<string, Map<string, string>>;
  /** What a column's figures are multiplied by, by field. */
  scale: Record<string, string>;
  closing_balance?: boolean;
  round_prices?: boolean;
  dry_run?: boolean;
  generate_codes?: boolean;
  with_stock?: boolean;
  skip_invalid?: boolean;
  ignore_currency?: boolean;
  sheet?: string;
  decimal_mark?: string;
  date_order?: string;
  encoding?: string;
}

const PER_FIELD = /^(map|default|scale|value)\[(\w+)\](?:\[(.+)\])?$/s;

function Switch(description: string): Type.TOptional<Type.TBoolean> {
  return Type.Optional(Type.Boolean({ description }));
}

export function importQuery(target: Target): TObject {
  const fields = Object.keys(fieldsOf(target, true));
  const perField = fields.flatMap((field) => [`map[${field}]`, `default[${field}]`]);
  const scales = fields.filter((field) => SCALED_FIELDS.includes(field)).map((field) => `scale[${field}]`);
  return Shape(
    {
      dry_run: Type.Optional(Type.Boolean()),
      round_prices: Type.Optional(Type.Boolean()),
      skip_invalid: Switch('Loads the good rows, and returns the problems of the others.'),
      ignore_currency: Switch("Takes amounts in another currency as the tenant's, unconverted."),
      ...(target.name !== 'lots' && {
        generate_codes: Switch('Makes a code for each row that has none, or none that is allowed.'),
      }),
      ...(target.kind.stock_fields && { with_stock: Switch('Loads the stock column as opening stock.') }),
      ...(target.name === 'stock' && {
        closing_balance: Switch(
          "Loads each product's last balance from a card with a row for each movement.",
        ),
      }),
      sheet: Type.Optional(Text(1, 255, { description: 'The name of the sheet to read.' })),
      decimal_mark: Type.Optional(Choice(['point', 'comma'])),
      date_order: Type.Optional(Choice(['dmy', 'mdy'])),
      encoding: Type.Optional(
        Text(1, 30, { description: 'For a CSV file in a code page other than Windows-1252.' }),
      ),
      ...Object.fromEntries(scales.map((name) => [name, Type.Optional(Choice(['1', '1000', '1000000']))])),
      ...Object.fromEntries(perField.map((name) => [name, Type.Optional(Text(1, 255))])),
    },
    { patternProperties: { [`^value\\[(${fields.join('|')})\\]\\[[\\s\\S]+\\]$`]: Text(1, 255) } },
  );
}

export function importOptions(query: Query): ImportOptions {
  const options: ImportOptions = { ...query, map: {}, default: {}, scale: {}, value: {} };
  for (const [name, given] of Object.entries(query)) {
    const [, group, field = '', written = ''] = PER_FIELD.exec(name) ?? [];
    if (group === 'map' || group === 'default' || group === 'scale') options[group][field] = String(given);
    if (group === 'value') {
      options.value[field] ??= new Map();
      options.value[field].set(written.trim(), String(given));
    }
  }
  return options;
}
