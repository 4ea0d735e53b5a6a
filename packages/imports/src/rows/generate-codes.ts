import { createHash } from 'node:crypto';
import type { RowValues } from '@gudang/domain/imports/load';
import { PlainSku } from '@gudang/domain/products/plain-codes';
import { valueReader } from '@gudang/domain/schema/read-value';
import { foldCase, type SchemaNode } from '@gudang/domain/values/fields';

const readPlainSku = valueReader(PlainSku as SchemaNode);

export function isPlainSku(text: string): boolean {
  return readPlainSku(text, () => {}) !== undefined;
}

/** The start of a text in plain letters, and a digest that tells apart texts which start alike. */
export function codeFrom(text: string, detail = ''): string {
  const words =
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toUpperCase()
      .match(/[A-Z0-9]+/g) ?? [];
  const start = words.join('-').slice(0, 20).replace(/-$/, '');
  const digest = createHash('sha256')
    .update(`${foldCase(text)}\0${foldCase(detail)}`)
    .digest('hex');
  return [start, digest.slice(0, 10).toUpperCase()].filter(Boolean).join('-');
}

/** Makes codes that depend on what a row names and not on where it stands, so that a file may be sent again. */
export class CodeMaker {
  readonly #uses = new Map<string, number>();
  /** The rows that only their order tells from an earlier one. */
  readonly namesakes: number[] = [];

  codeFor(row: number, { name, serial_number = '', warehouse = '' }: RowValues): string | undefined {
    if (name === undefined) return undefined;
    const code = codeFrom(String(name), String(serial_number));
    // One product has a row for each of its warehouses.
    const key = `${code}\0${foldCase(String(warehouse))}`;
    const use = (this.#uses.get(key) ?? 0) + 1;
    this.#uses.set(key, use);
    if (use === 1) return code;
    this.namesakes.push(row);
    return `${code}-${use}`;
  }
}
