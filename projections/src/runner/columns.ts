import type { SchemaNode } from '@gudang/domain/values/fields';
import Type, { type TProperties } from 'typebox';

export type ColumnType =
  'uuid' | 'text' | 'integer' | 'bigint' | 'numeric' | 'boolean' | 'date' | 'timestamptz' | 'jsonb';

export interface Column {
  type: ColumnType | `${ColumnType}[]`;
  /** The SQL that follows the type, such as `NOT NULL`. */
  constraints: string;
  /** Postgres works it out, so no handler writes it. */
  is_generated?: true;
}

/** `check` is a condition, in SQL, that every row must meet. */
export function required(type: Column['type'], check?: string): Column {
  return { type, constraints: check ? `NOT NULL CHECK (${check})` : 'NOT NULL' };
}

export function nullable(type: ColumnType): Column {
  return { type, constraints: '' };
}

export function primaryKey(type: ColumnType): Column {
  return { type, constraints: 'PRIMARY KEY' };
}

export function generated(type: ColumnType, expression: string): Column {
  return { type, constraints: `GENERATED ALWAYS AS (${expression}) STORED`, is_generated: true };
}

const TYPE_BY_FORMAT: Record<string, ColumnType> = { uuid: 'uuid', date: 'date', 'date-time': 'timestamptz' };
const TYPE_BY_JSON: Record<string, ColumnType> = { string: 'text', integer: 'bigint', boolean: 'boolean' };

function typeOf(field: SchemaNode): ColumnType {
  if (field['x-decimal']) return 'numeric';
  const [jsonType = ''] = [field.type].flat();
  return TYPE_BY_FORMAT[field.format ?? ''] ?? TYPE_BY_JSON[jsonType] ?? 'jsonb';
}

/**
 * A column for each field of a schema, so that a table need not say them again. The field `id` is the
 * primary key. A field that may be null or absent, as a new one is in older events, may be null.
 */
export function columnsOf<Fields extends TProperties>(fields: Fields): Record<keyof Fields, Column> {
  const columns: Record<string, Column> = {};
  for (const [name, field] of Object.entries(fields)) {
    const type = typeOf(field as SchemaNode);
    const mayBeNull = [(field as SchemaNode).type].flat().includes('null') || Type.IsOptional(field);
    if (name === 'id') columns[name] = primaryKey(type);
    else columns[name] = mayBeNull ? nullable(type) : required(type);
  }
  return columns as Record<keyof Fields, Column>;
}
