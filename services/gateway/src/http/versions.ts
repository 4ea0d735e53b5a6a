// A record's version: the part of its `ETag` that changes only when the record is edited.
import { hash } from 'node:crypto';
import type { State } from '@gudang/domain/kernel/state';
import { isExact } from '@gudang/domain/values/exact-json';
import type { SchemaNode } from '@gudang/domain/values/fields';
import { canonicalJson } from '@gudang/journal/envelope';
import type { Call } from './call.ts';

export const VERSION_LENGTH = 22;

export interface VersionedKind {
  /** What a version covers. The entity, a command's answer and a query's result must all agree on these. */
  fields: object;
  find(state: State, id: string, now: string): object | undefined;
  /** For a kind whose queries do not give `fields` as the entity has them. */
  load?(call: Call, id: string): Promise<object | undefined>;
  /** For a record whose path holds no `:id`. */
  idOf?(call: Call, params: Record<string, string>): string;
}

/** A record from before a field existed lacks it, where its row has one of these. */
function isBlank(value: unknown): boolean {
  return value == null || value === false || (Array.isArray(value) && value.length === 0);
}

/** What the schema names of a value, spelt in one way whether it came from an entity or from a row. */
function contentOf(schema: SchemaNode, value: unknown): unknown {
  const { items, properties } = schema;
  if (isBlank(value)) return null;
  if (schema['x-decimal']) {
    const digits = isExact(value) ? value.$decimal : String(value);
    return digits.includes('.') ? digits.replace(/\.?0*$/, '') : digits;
  }
  if (items) return (value as unknown[]).map((item) => contentOf(items, item));
  if (!properties) return value;
  const record = value as Record<string, unknown>;
  return Object.entries(properties)
    .filter(([name]) => !isBlank(record[name]))
    .map(([name, field]) => [name, contentOf(field, record[name])]);
}

/**
 * It covers fields that the caller may not see, so that everyone gets the same version. It is keyed, so that
 * nobody can test a guess at such a field against it. Half of the hash is kept back, so nobody can extend it either,
 * and an HMAC would only cost more.
 */
export function versionOf(secret: string, kind: VersionedKind, id: string, record: object): string {
  const content = canonicalJson(contentOf(kind.fields, record));
  return hash('sha256', `${secret} version of ${id} ${content}`, 'base64url').slice(0, VERSION_LENGTH);
}
