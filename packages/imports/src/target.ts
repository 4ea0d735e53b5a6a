import type { ImportKind } from '@gudang/domain/imports/import-kind';
import { IMPORT_KINDS } from '@gudang/domain/imports/kinds';
import { type SchemaNode, Text } from '@gudang/domain/values/fields';

/** The kind of record that a file is read as. */
export interface Target {
  name: string;
  kind: ImportKind;
}

/** The settings that bear on how a file is read. */
export interface Tenant {
  currency: string;
  relaxed_codes?: boolean;
}

const Word = Text(1, 255);

/** Columns that say what other cells mean, and are not stored themselves. */
const CONTEXT_FIELDS: Record<string, Record<string, object>> = {
  products: { currency: Word },
  lots: { currency: Word },
  stock: { currency: Word, name: Word, unit: Word },
};

/** The fields that a new record needs, besides its key. */
const NEEDED_FIELDS: Record<string, string[]> = {
  products: ['name', 'category', 'price', 'unit'],
  stock: ['quantity'],
  assets: ['name', 'category'],
  lots: ['item_type', 'warehouse', 'quantity', 'unit_cost'],
};

export function targetNamed(name: string): Target {
  return { name, kind: IMPORT_KINDS[name] as ImportKind };
}

export function fieldsOf({ name, kind }: Target, withStock = false): Record<string, SchemaNode> {
  const fields = Object.entries({ ...kind.fields, ...CONTEXT_FIELDS[name] });
  const wanted = fields.filter(([field]) => withStock || !kind.stock_fields?.includes(field));
  return Object.fromEntries(wanted) as Record<string, SchemaNode>;
}

export function neededFields({ name, kind }: Target): string[] {
  return [...kind.key, ...(NEEDED_FIELDS[name] ?? ['name'])];
}

/** Whether a row is a balance of goods, rather than a record that it may change in part. */
export function isBalance(target: Target): boolean {
  return neededFields(target).includes('quantity');
}

export function isMoney(field: string): boolean {
  return field === 'price' || field === 'unit_cost';
}
