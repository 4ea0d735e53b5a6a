import { Authorship, createdBy, editedBy } from '@gudang/domain/kernel/stamps';
import type { DocumentKind } from '@gudang/domain/trade/document';
import { tradeEvents } from '@gudang/domain/trade/events';
import { documentKinds } from '@gudang/domain/trade/kinds';
import { columnsOf } from '../runner/columns.ts';
import { on, type Projection, type Target } from '../runner/projection.ts';

/** These tables follow their documents' schemas, so their columns are not typed one by one. */
type AnyRow = { id: string; tenant_id: string } & Record<string, unknown>;

declare module '@gudang/database/tables' {
  interface Tables {
    [documents: `${string}_documents`]: AnyRow;
    [lines: `${string}_lines`]: AnyRow;
  }
}

/** The columns by which a document or a line is looked up from elsewhere. */
const LOOKUPS = /^(purchase_id|sales_id|source_lot_id|inventory_lot_id|lot_id|sales_line_id)$/;

function lookupIndexes(table: string, columns: string[]): string {
  return columns
    .flatMap((column) => (LOOKUPS.test(column) ? `CREATE INDEX ON ${table} (${column});` : []))
    .join('\n');
}

function tablesOf({ name, header, line }: DocumentKind): [string, string][] {
  const [documents, lines] = [`${name}_documents`, `${name}_lines`];
  const headers = `
    CREATE TABLE ${documents} (
      ${columnsOf({ ...header.properties, ...Authorship.properties })}, tenant_id uuid NOT NULL, revision bigint NOT NULL);
    CREATE INDEX ON ${documents} (tenant_id, revision);
    ${lookupIndexes(documents, Object.keys(header.properties))}`;
  if (!line) return [[documents, headers]];
  const lineTable = `
    CREATE TABLE ${lines} (
      ${columnsOf(line.properties)}, tenant_id uuid NOT NULL, document_id uuid NOT NULL, position integer NOT NULL);
    CREATE INDEX ON ${lines} (document_id, position);
    ${lookupIndexes(lines, Object.keys(line.properties))}`;
  return [
    [documents, headers],
    [lines, lineTable],
  ];
}

function addLines(
  { name }: DocumentKind,
  document_id: string,
  lines: { id: string }[],
  { rows, tenant_id }: Target,
): void {
  for (const [position, line] of lines.entries())
    rows.insert(`${name}_lines`, { ...line, tenant_id, document_id, position });
}

export const documentsProjection: Projection = {
  name: 'documents',
  version: 2,
  journals: 'tenant',
  tables: Object.fromEntries(documentKinds.flatMap(tablesOf)),
  handlers: tradeEvents.map((eventKind) =>
    on(eventKind, (event, target) => {
      const { rows, tenant_id } = target;
      const { opened, changed } = eventKind.effects(event.data);
      for (const [kind, { lines, ...header }] of opened) {
        rows.insert(`${kind.name}_documents`, {
          ...header,
          ...createdBy(event),
          tenant_id,
          revision: event.revision,
        });
        addLines(kind, header.id, lines, target);
      }
      for (const [kind, { id, header, lines = [], new_lines = [], old_line_ids = [] }] of changed) {
        rows.update(`${kind.name}_documents`, id, { ...header, ...editedBy(event) });
        for (const line of lines) rows.update(`${kind.name}_lines`, line.id, line);
        for (const lineId of old_line_ids) rows.remove(`${kind.name}_lines`, lineId);
        addLines(kind, id, new_lines, target);
      }
    }),
  ),
};
