// What the four papers have in common.
import type { MasterKind } from '@gudang/domain/master-data/master-data';
import type { May } from '@gudang/domain/schema/present';
import { isZero, sum } from '@gudang/domain/values/decimal';
import type { SchemaNode } from '@gudang/domain/values/fields';
import type { Fact, FigureColumn, Paper, PaperRow, Party } from '@gudang/files/papers/paper';
import { lotsProjection } from '../../lots/projection.ts';
import { masterDataProjection } from '../../master-data/projection.ts';
import { getMasterRecord } from '../../master-data/queries.ts';
import { productsProjection } from '../../products/projection.ts';
import type { QueryContext } from '../../queries/context.ts';
import type { Projection } from '../../runner/projection.ts';
import { settingsProjection } from '../../settings/projection.ts';
import { settingsAt } from '../../settings/queries.ts';
import { documentsProjection } from '../projection.ts';
import type { Goods } from './names.ts';

export const paperReads: Projection[] = [
  documentsProjection,
  masterDataProjection,
  productsProjection,
  lotsProjection,
  settingsProjection,
];

/** Exact decimals by the `field` of a column. */
type Figures = Record<string, string | null | undefined>;

export interface Line extends Goods {
  figures: Figures;
  parts?: { title: string; figures: Figures }[];
}

interface Column extends FigureColumn {
  field: string;
  /** It is left out if no line has anything but 0 in it. */
  is_optional?: true;
}

/** What differs from one kind of paper to another. */
interface Content extends Pick<Paper, 'title' | 'warning' | 'party' | 'signers'> {
  document: { number: string; status: string; notes: string | null };
  /** By label. One without a value is left out. */
  facts: Record<string, string | null | undefined>;
  columns: Column[];
  lines: Line[];
  /** By label, the grand total last. */
  sums: Record<string, string>;
}

/** Goes by the same mark as the JSON answers do. */
export function isShown(may: May, schema: object | undefined, field: string): boolean {
  const needs = (schema as SchemaNode | undefined)?.properties?.[field]?.['x-needs'];
  return !needs || may(needs);
}

export function quantity(heading: string, field: string): Column {
  return { heading, field, kind: 'quantity' };
}

export function money(heading: string, field: string): Column {
  return { heading, field, kind: 'money' };
}

export function optional(column: Column): Column {
  return { ...column, is_optional: true };
}

/** `address` takes the place of the party's own. Bank details are never printed. */
export async function partyOf(
  context: QueryContext,
  may: May,
  { kind, id, heading, address }: { kind: MasterKind; id: string; heading: string; address?: string | null },
): Promise<Party> {
  const record = await getMasterRecord(context, kind, id);
  const contact = (field: 'address' | 'phone' | 'email'): string | null | undefined =>
    isShown(may, kind.schema, field) ? record[field] : null;
  const details = [address || contact('address'), contact('phone'), contact('email')];
  return { heading, name: record.name, details: details.flatMap((detail) => detail || []) };
}

/** `PARTIALLY_PICKED` is "Partially picked". */
function inWords(status: string): string {
  return status.charAt(0) + status.slice(1).toLowerCase().replaceAll('_', ' ');
}

function factsOf(values: Content['facts']): Fact[] {
  return Object.entries(values).flatMap(([label, value]) => (value ? { label, value } : []));
}

/** Postgres may give a decimal with trailing zeros, which a sum drops. */
function inColumns(columns: Column[], figures: Figures): PaperRow['figures'] {
  return columns.map(({ field }) => (figures[field] ? sum([figures[field]]) : null));
}

/** Kilograms are never added to boxes. */
function totalsByUnit(columns: Column[], lines: Line[]): PaperRow[] {
  if (!columns.some(({ kind }) => kind === 'quantity')) return [];
  return [...new Set(lines.map(({ unit }) => unit))].map((unit) => {
    const inUnit = lines.filter((line) => line.unit === unit);
    const figures = columns.map(({ kind, field }) =>
      kind === 'quantity' ? sum(inUnit.map((line) => line.figures[field] ?? '0')) : null,
    );
    return { title: 'Total', details: [], unit, figures };
  });
}

export async function paperOf(context: QueryContext, content: Content): Promise<Paper> {
  const { document, title, warning, party, signers, lines } = content;
  const { currency, timezone } = await settingsAt(context);
  const columns = content.columns.filter(
    ({ field, is_optional }) => !is_optional || lines.some(({ figures }) => !isZero(figures[field] ?? '0')),
  );
  const sums = Object.entries(content.sums).map(([label, amount]) => ({
    label: `${label} (${currency})`,
    value: sum([amount]),
  }));
  return {
    issuer: context.principal.tenant.name,
    title,
    number: document.number,
    warning,
    party,
    facts: factsOf({
      ...content.facts,
      Status: inWords(document.status),
      Currency: sums.length > 0 ? currency : null,
    }),
    columns: columns.map(({ heading, kind }) => ({ heading, kind })),
    lines: lines.map(({ figures, parts = [], ...goods }) => ({
      ...goods,
      figures: inColumns(columns, figures),
      parts: parts.map((part) => ({ title: part.title, figures: inColumns(columns, part.figures) })),
    })),
    totals: totalsByUnit(columns, lines),
    sums,
    notes: document.notes,
    signers,
    printed: { at: context.now(), timezone, revision: context.revision },
  };
}
