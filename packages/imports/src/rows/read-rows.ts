import type { ImportRow, RowValues } from '@gudang/domain/imports/load';
import { isSameUnit } from '@gudang/domain/imports/unit-spellings';
import { PlainName, PlainSku } from '@gudang/domain/products/plain-codes';
import { valueReader } from '@gudang/domain/schema/read-value';
import { foldCase, type SchemaNode } from '@gudang/domain/values/fields';
import { type Line, textOf } from '@gudang/files/reading/table';
import type { Reading } from '../answer.ts';
import type { PricedPer, RowContext } from '../cells/read-cell.ts';
import { type Columns, GENERATE_CODES } from '../columns/choose-columns.ts';
import type { Job } from '../job.ts';
import { type Problem, rowList } from '../problems.ts';
import { type FieldReader, fieldReaders, isBlank } from './field-readers.ts';
import { CodeMaker } from './generate-codes.ts';
import { whyNoRecord } from './non-records.ts';
import type { Section } from './sections.ts';

export interface ReadRow extends ImportRow {
  /** The unit that the file gives with a product's quantity or price. */
  counted_in?: string;
  /** The field that says so, if that is not the quantity. */
  counted_by?: string;
}

const FIRST_RECORDS = 5;
const PLAIN_CHECKS = { sku: valueReader(PlainSku as SchemaNode), name: valueReader(PlainName as SchemaNode) };
const folded = (value: unknown): string => foldCase(JSON.stringify(value));

/** Gathers the sound rows of a sheet's sections, and reports the others. */
export class RowReader {
  readonly first_records: Reading['first_records'] = [];
  /** Sound or not. */
  row_count = 0;
  readonly #job: Job;
  readonly #keyFields: string[];
  /** A default for one of these says which record or which stock is meant, so it holds for known records too. */
  readonly #alwaysFilled: string[];
  readonly #rows: ReadRow[] = [];
  readonly #rowByKey = new Map<string, number>();
  /** For a product with a row for each warehouse: its earlier rows. */
  readonly #rowsOfRecord = new Map<string, ReadRow[]>();
  /** Rows with a quantity that a later row contradicts, as on a stock card with a row for each movement. */
  readonly #contradicted = new Set<number>();
  readonly #roundedToZero: number[] = [];
  readonly #codes = new CodeMaker();

  constructor(job: Job) {
    const { key, optional_key = [], stock_fields = [] } = job.target.kind;
    this.#job = job;
    this.#keyFields = [...key, ...optional_key, ...(job.options.with_stock ? ['warehouse'] : [])];
    this.#alwaysFilled = [...this.#keyFields, ...stock_fields, 'currency'];
    if (job.target.name !== 'products') this.#alwaysFilled.push('unit');
  }

  read(section: Section, columns: Columns): void {
    const codeIndex = columns.get(this.#job.target.kind.key[0] ?? '')?.index ?? -1;
    const body = section.body.filter((line) => {
      const reason = whyNoRecord(line, textOf(line.cells[codeIndex]));
      if (reason) this.#job.skip(line.number, reason);
      return !reason;
    });
    const readers = fieldReaders(columns, { ...section, body }, this.#job);
    this.row_count += body.length;
    for (const [index, line] of body.entries()) this.#readLine(line, index, readers, section.headings.length);
  }

  finish(): ReadRow[] {
    const { warnings } = this.#job;
    if (this.#roundedToZero.length > 0)
      warnings.add(`The price rounds to 0 in ${rowList(this.#roundedToZero)}.`);
    if (this.#codes.namesakes.length > 0) {
      warnings.add(
        `The name in ${rowList(this.#codes.namesakes)} is also in an earlier row, so its code depends on the order of the rows.`,
      );
    }
    return this.#rows.filter(({ number }) => !this.#contradicted.has(number));
  }

  #readLine({ number, cells }: Line, index: number, readers: FieldReader[], width: number): void {
    const row: ReadRow = { number, values: {} };
    const context: RowContext = {};
    const problems: Problem[] = [];
    if (cells.slice(width).some(textOf)) {
      problems.push({
        field: 'row',
        text: 'has more cells than the header: is a separator in a cell unquoted?',
      });
    }
    for (const { field, cells: column, fallback, read } of readers) {
      const cell = column[index] ?? '';
      if (!isBlank(cell)) {
        const value = read(
          cell,
          (text, remedy) => void problems.push({ field, text, remedy, written: textOf(cell) }),
          context,
        );
        if (value !== undefined) row.values[field] = value as string;
      } else if (fallback !== undefined && this.#alwaysFilled.includes(field)) {
        row.values[field] = fallback as string;
      } else if (fallback !== undefined) {
        row.defaults ??= {};
        row.defaults[field] = fallback as string;
      }
      if (field === 'currency') context.currency = row.values.currency as string | undefined;
    }
    // A lone cell in a wide table is a subheading or a signature, and no record to make a code for.
    const isLone = (): boolean => width > 2 && cells.filter(textOf).length === 1;
    this.#checkKey(row, problems, isLone);
    this.#settleContext(row, context, problems);
    if (this.#job.options.with_stock && problems.length === 0) this.#checkAgreement(row, problems);
    if (problems.length > 0) this.#checkPlainness(row, problems);
    if (context.is_rounded_to_zero) this.#roundedToZero.push(number);
    if (this.first_records.length < FIRST_RECORDS) {
      this.first_records.push({ row: number, values: { ...row.defaults, ...row.values } });
    }
    problems.sort((a, b) => this.#positionOf(a) - this.#positionOf(b));
    for (const problem of problems) this.#job.report({ ...problem, row: number });
    if (problems.length === 0) this.#rows.push(row);
  }

  /** A row's problems are named in the order of the fields, whichever check found them. */
  #positionOf({ field }: Problem): number {
    return Object.keys(this.#job.fields).indexOf(field);
  }

  #checkKey({ number, values }: ReadRow, problems: Problem[], isLone: () => boolean): void {
    const { target, options } = this.#job;
    for (const field of target.kind.key) {
      if (values[field] !== undefined) continue;
      if (problems.some((problem) => problem.field === field)) return;
      const canGenerate = target.name !== 'lots' && values.name !== undefined && !isLone();
      const code = canGenerate && options.generate_codes && this.#codes.codeFor(number, values);
      if (code) values[field] = code;
      else problems.push({ field, text: 'is required', remedy: canGenerate ? GENERATE_CODES : undefined });
    }
    if (target.kind.key.some((field) => values[field] === undefined)) return;
    const key = foldCase(this.#keyFields.map((field) => values[field]).join('\0'));
    const earlier = this.#rowByKey.get(key);
    if (earlier === undefined) return void this.#rowByKey.set(key, number);
    const field = target.kind.key.includes('supplier_lot_no')
      ? 'supplier_lot_no'
      : (target.kind.key[0] ?? '');
    problems.push({ field, text: `is also in row ${earlier}` });
    if (options.skip_invalid && 'quantity' in values && !this.#contradicted.has(earlier)) {
      this.#contradicted.add(earlier);
      this.#job.report({ row: earlier, field, text: `is also in row ${number}` });
    }
  }

  /** A product may have a row for each warehouse. Only their stock may differ. */
  #checkAgreement(row: ReadRow, problems: Problem[]): void {
    const { key, stock_fields = [] } = this.#job.target.kind;
    const record = foldCase(key.map((field) => row.values[field]).join('\0'));
    const earlierRows = this.#rowsOfRecord.get(record);
    if (!earlierRows) return void this.#rowsOfRecord.set(record, [row]);
    for (const [field, value] of Object.entries(row.values)) {
      if (key.includes(field) || stock_fields.includes(field)) continue;
      const earlier = earlierRows.find(({ values }) => values[field] !== undefined);
      if (earlier && folded(earlier.values[field]) !== folded(value))
        problems.push({ field, text: `differs from row ${earlier.number}, which has the same ${key[0]}` });
    }
    if (problems.length === 0) earlierRows.push(row);
  }

  /** The rules check this, but never see a row with a bad cell, whose problems should all be named at once. */
  #checkPlainness({ values }: ReadRow, problems: Problem[]): void {
    if (this.#job.target.name !== 'products' || this.#job.tenant.relaxed_codes) return;
    for (const [field, check] of Object.entries(PLAIN_CHECKS)) {
      const written = values[field]?.toString();
      if (written) check(written, (text) => problems.push({ field, text, written }));
    }
  }

  /** A price for a box is no price for a piece. `rowUnit` is the unit that the row itself names. */
  #checkPricedUnit(
    row: ReadRow,
    { field, unit }: PricedPer,
    rowUnit: string | undefined,
    problems: Problem[],
  ): void {
    if (rowUnit) {
      const text = `is per ${unit}, but the row's unit is ${rowUnit}: give the ${field} of one ${rowUnit}`;
      if (!isSameUnit(unit, rowUnit)) problems.push({ field, text });
    } else if (this.#job.target.name === 'lots') {
      const note = `The quantities are taken to be in ${unit}, as the costs are. The file does not say so.`;
      const text = `is per ${unit}, but the quantity has no unit: give default[unit]`;
      problems.push({ field, text, remedy: { options: { 'default[unit]': unit }, note } });
    } else {
      // A new product is counted in that unit, and a known one must be already.
      row.defaults = { unit, ...row.defaults };
      row.counted_in = unit;
      row.counted_by = field;
    }
  }

  /** Puts the quantity's unit where the kind looks for it, and takes out the values that are not stored. */
  #settleContext(row: ReadRow, { unit, priced_per }: RowContext, problems: Problem[]): void {
    const { name, kind } = this.#job.target;
    const written = row.values.unit as string | undefined;
    // In a stock file, a dash or a number under "Unit" names no unit.
    const ofColumn = name === 'stock' && !/\p{L}/u.test(written ?? '') ? undefined : written;
    if (unit && ofColumn && !isSameUnit(unit, ofColumn)) {
      problems.push({ field: 'quantity', text: `is in ${unit}, but the row's unit is ${ofColumn}` });
    }
    if (name === 'lots') {
      if (unit) row.values.unit ??= unit;
    } else {
      const counted_in = unit ?? (name === 'stock' ? ofColumn : undefined);
      if (counted_in) row.counted_in = counted_in;
    }
    if (priced_per) this.#checkPricedUnit(row, priced_per, unit ?? ofColumn, problems);
    const isStored = (field: string): boolean => field in kind.fields;
    if (Object.keys(row.values).every(isStored)) return;
    row.values = Object.fromEntries(
      Object.entries(row.values).filter(([field]) => isStored(field)),
    ) as RowValues;
  }
}
