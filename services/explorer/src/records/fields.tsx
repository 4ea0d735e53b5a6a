// Shows the fields of any answer, going by their names and values. So a new field or report needs no code here.
import type { ComponentChildren, VNode } from 'preact';
import type { Row } from '../api/answers.ts';
import { useViewer } from '../shell/viewer.ts';
import {
  type Figure,
  formatDay,
  formatMoney,
  formatNumber,
  formatTime,
  inWords,
  isFigure,
} from '../ui/format.ts';
import { Badge, Facts, type Tone } from '../ui/page.tsx';
import { type Column, numberColumn, Table } from '../ui/table.tsx';
import { isId } from './names.ts';
import { NamedRecord, RecordLink } from './record-link.tsx';

/** A field that names a record, and the fields that may hold that record's id. */
const NAMING: Record<string, string[]> = {
  sku: ['product_id'],
  lot_code: ['lot_id', 'inventory_lot_id'],
  asset_code: ['asset_id'],
  code: ['product_id', 'lot_id'],
  number: ['sales_id', 'purchase_id', 'stock_count_id'],
  reference: ['document_id'],
  receipt_number: ['receipt_id'],
  supplier: ['supplier_id'],
  supplier_name: ['supplier_id'],
  customer: ['customer_id'],
  customer_name: ['customer_id'],
  warehouse: ['warehouse_id'],
  location: ['warehouse_location_id'],
  item_type: ['item_type_id'],
  grade: ['item_grade_id'],
  unit: ['unit_id'],
};

/** Ids of what has no page of its own, and addresses that need a token. */
const NEVER_SHOWN = /^(id|qr_code_value|reversal_of)$|(line|movement|user|loan|reservation)_id$|_by$|_url$/;
const IS_CHOICE =
  /^(kind|cause|source|resolution)$|(status|adjustment_type|entry_type|movement_type|place_type|document_type)$/;
const IS_MONEY =
  /(value|amount|price|cost|revenue|debit|credit|charges)(?!.*qty)|^(margin|opening|receipts|returns|shrinkage|adjustments|revaluation|moves|restocks|closing|balance)$/;
const IS_DATE = /(^date|_date|_at)$/;

const TONES: [RegExp, Tone][] = [
  [/^(active|available|completed|received|finalized|posted|returned)$/i, 'good'],
  [/^(hold|low-stock|partially_\w+|in_transit|pending|maintenance)$/i, 'warning'],
  [/^(out-of-stock|overdue|reversed|lost|rejected)$/i, 'bad'],
];

export function Status({ status }: { status: string }): VNode {
  return <Badge tone={TONES.find(([pattern]) => pattern.test(status))?.[1]}>{inWords(status)}</Badge>;
}

export function When({ date }: { date: string }): VNode {
  const { timezone } = useViewer();
  if (Number.isNaN(Date.parse(date))) return <bdi>{date}</bdi>;
  return (
    <time dateTime={date} title={date}>
      {date.includes('T') ? formatTime(date, timezone) : formatDay(date)}
    </time>
  );
}

function isPlain(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0 && value.every((item) => typeof item === 'string');
  return isFigure(value) || (value != null && value !== '' && typeof value !== 'object');
}

function isReference(name: string, value: unknown): value is string {
  return name.endsWith('_id') && name !== 'external_id' && isId(value);
}

function shownValue(row: Row, name: string): ComponentChildren {
  const value = row[name];
  if (!isPlain(value)) return <span class="faint">–</span>;
  if (isFigure(value)) return IS_MONEY.test(name) ? formatMoney(value) : formatNumber(value);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (isReference(name, value)) return <NamedRecord id={value} />;
  const text = [value].flat().join(', ');
  if (IS_DATE.test(name)) return <When date={text} />;
  // In the accounts a category is one of ours, and elsewhere the user's own text.
  if (name === 'category' && 'posting_date' in row) return inWords(text);
  if (IS_CHOICE.test(name)) return name.endsWith('status') ? <Status status={text} /> : inWords(text);
  const id = NAMING[name]?.map((field) => row[field]).find(isId);
  return id && name !== 'unit' ? <RecordLink id={id}>{text}</RecordLink> : <bdi class="text">{text}</bdi>;
}

function headingOf(name: string): string {
  return inWords(
    name.replace(/^(inventory|current|is|item(?=_grade))_|(?<=supplier|customer)_name$|_username$/g, ''),
  );
}

/** The fields that some row has a value for. An id is left out where another field names its record. */
export function fieldsIn(rows: Row[]): string[] {
  const names = [...new Set(rows.flatMap(Object.keys))];
  const filled = names.filter((name) => !NEVER_SHOWN.test(name) && rows.some((row) => isPlain(row[name])));
  const named = filled.flatMap((name) => NAMING[name] ?? []);
  return filled.filter((name) => !named.includes(name));
}

interface FieldsTableProps {
  label: string;
  rows: Row[];
  fields?: string[];
  /** The first field then leads to the row's own record. */
  areRecords?: boolean;
}

export function FieldsTable({ label, rows, fields = fieldsIn(rows), areRecords }: FieldsTableProps): VNode {
  const present = fields.filter((name) => rows.some((row) => name in row));
  const columns = present.map((name, index): Column<Row> => {
    const heading = headingOf(name);
    if (areRecords && index === 0) {
      return { heading, cell: (row) => <RecordLink id={String(row.id)}>{String(row[name])}</RecordLink> };
    }
    if (rows.some((row) => isFigure(row[name]))) {
      return numberColumn(heading, rows, (row) => row[name] as Figure | null, {
        is_money: IS_MONEY.test(name),
      });
    }
    return { heading, cell: (row) => shownValue(row, name) };
  });
  return <Table label={label} columns={columns} items={rows} />;
}

export function FieldFacts({ row, without = [] }: { row: Row; without?: string[] }): VNode {
  const shown = Object.entries(row).filter(([name, value]) => !without.includes(name) && value !== false);
  const fields = fieldsIn([Object.fromEntries(shown)]);
  return <Facts items={fields.map((name) => [headingOf(name), shownValue(row, name)])} />;
}
