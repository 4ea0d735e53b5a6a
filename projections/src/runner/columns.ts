import type { SchemaNode } from '@gudang/domain/values/fields';

const TYPE_BY_FORMAT: Record<string, string> = { uuid: 'uuid', date: 'date', 'date-time': 'timestamptz' };
const TYPE_BY_JSON: Record<string, string> = { string: 'text', integer: 'bigint', boolean: 'boolean' };

/** Column definitions for a schema's fields, so that a table need not say them again. */
export function columnsOf(properties: object): string {
  const columns = Object.entries(properties as Record<string, SchemaNode>).map(([name, field]) => {
    const [json = '', nullable] = [field.type].flat();
    const type = field['x-decimal']
      ? 'numeric'
      : (TYPE_BY_FORMAT[field.format ?? ''] ?? TYPE_BY_JSON[json] ?? 'jsonb');
    return `${name} ${type}${name === 'id' ? ' PRIMARY KEY' : nullable ? '' : ' NOT NULL'}`;
  });
  return columns.join(', ');
}

const COLUMN =
  /[(,]\s*(\w+) (uuid|text|bigint|integer|numeric|boolean|date|timestamptz|jsonb)\b(?! GENERATED)/g;

/** The type of each column that can be written, from the SQL that creates its table. */
export function columnTypes(definition: string): Map<string, string> {
  return new Map([...definition.matchAll(COLUMN)].map(([, name = '', type = '']) => [name, type]));
}
