// What the filters of lists and reports share: one that compares with a text may be given several.
import { OneOrMore } from '@gudang/domain/schema/one-or-more';
import type { SchemaNode } from '@gudang/domain/values/fields';
import { type RawBuilder, sql } from 'kysely';
import type { TSchema } from 'typebox';

/** Ids, codes, names and choices may be repeated. Dates, numbers and booleans may not. */
export function parameterSchema(name: string, schema: TSchema): TSchema {
  const node = schema as SchemaNode;
  const isDate = node.format?.startsWith('date') || 'anyOf' in node;
  if (node.type !== 'string' || isDate || node['x-decimal'] || node['x-one-or-more']) return schema;
  // A SKU never holds a comma, and any other code may.
  return OneOrMore(schema, { takes_commas: name === 'sku' });
}

export function anyOf(conditions: RawBuilder<unknown>[]): RawBuilder<boolean> {
  if (conditions.length === 0) return sql`false`;
  const enclosed = conditions.map((condition) => sql`(${condition})`);
  return sql`(${sql.join(enclosed, sql` OR `)})`;
}
