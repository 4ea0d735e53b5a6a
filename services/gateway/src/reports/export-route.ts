import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { lacking } from '@gudang/domain/identity/principal';
import { OneOrMore } from '@gudang/domain/schema/one-or-more';
import { inputReader } from '@gudang/domain/schema/read-input';
import { Choice, Shape } from '@gudang/domain/values/fields';
import { DECIMAL_MARKS } from '@gudang/files/writing/decimal-mark';
import {
  EXPORT_FORMATS,
  type ExportFormat,
  exportReport,
  type FileWriters,
  type ReportFile,
} from '@gudang/projections/reports/export';
import { readsOfFilters } from '@gudang/projections/reports/filter-words';
import { filterSchemas, type QueryOf, type ReportFilters } from '@gudang/projections/reports/filters';
import type { Report } from '@gudang/projections/reports/report';
import { EXPORTED_REPORTS } from '@gudang/projections/reports/reports';
import Type, { type TSchema } from 'typebox';
import type { Call } from '../http/call.ts';
import { route } from '../http/route.ts';
import { requesterOf } from '../threads/requester.ts';
import { exportSlotsOf } from './export-slots.ts';

const MEDIA_TYPES: Record<ExportFormat, string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  pdf: 'application/pdf',
};

const MAX_IDLE_MS = 60_000;

const exportsByType = new Map(
  Object.entries(EXPORTED_REPORTS).map(([type, report]) => {
    const readFilters = inputReader(Shape(filterSchemas(report.filters)));
    return [type, { report, readFilters }];
  }),
);

const everyFilter = Object.values(EXPORTED_REPORTS).flatMap(({ filters }) =>
  Object.entries(filterSchemas(filters)),
);
const repeatableNames = new Set(
  everyFilter.filter(([, schema]) => 'x-one-or-more' in schema).map(([name]) => name),
);

function asText(name: string): TSchema {
  return Type.Optional(repeatableNames.has(name) ? OneOrMore(Type.String()) : Type.String());
}

/** Takes any report's filters as text. They are read by their own schemas once the report is known. */
const ExportQuery = Shape({
  ...Object.fromEntries(everyFilter.map(([name]) => [name, asText(name)])),
  movement_type: Type.Optional(OneOrMore(Type.String())),
  type: Choice(Object.keys(EXPORTED_REPORTS)),
  format: Choice(EXPORT_FORMATS),
  decimal_mark: Type.Optional(Choice(DECIMAL_MARKS)),
  times: Type.Optional(Choice(['utc', 'local'])),
});

function writersOnThreads(call: Call): FileWriters {
  const { threads } = call.services;
  return {
    xlsx: (sheet) => threads.write(requesterOf(call), 'xlsx', sheet),
    pdf: (sheet) => threads.write(requesterOf(call), 'pdf', sheet),
  };
}

/** Resolves once the file can begin. Its slot and its snapshot are held until the stream ends. */
async function beginDownload(
  call: Call,
  reads: Report['reads'],
  open: () => Promise<ReportFile>,
): Promise<{ last_day: string; file: Readable }> {
  const response = call.reply.raw;
  const giveSlotBack = await exportSlotsOf(call.db).take(call.tenant_id, response);
  return new Promise((begin, fail) => {
    const writing = call.inSnapshot(reads, async () => {
      const { last_day, chunks } = await open();
      const file = Readable.from(chunks, { objectMode: false });
      // A client that leaves, or stops reading, gives the connection back.
      response.setTimeout(MAX_IDLE_MS, () => {
        // With nothing left to send, it is the client that waits, for a thread on a busy machine.
        if (response.writableLength > 0) response.destroy();
      });
      response.once('close', () => file.destroy());
      if (response.destroyed) file.destroy();
      begin({ last_day, file });
      await finished(file);
    });
    writing.catch(fail).finally(giveSlotBack);
  });
}

export const exportRoute = route({
  method: 'GET',
  url: '/reports/export',
  summary:
    'Export a report, with its own filters and its own permission. `movement_type` is the `type` of stock-movement',
  access: 'signed-in',
  refuses: ['FORBIDDEN', 'NOT_FOUND', 'PAYLOAD_TOO_LARGE'],
  query: ExportQuery,
  produces: Object.values(MEDIA_TYPES),
  async handle(call, { query }) {
    const { type, format, decimal_mark = 'point', times = 'utc', movement_type, ...otherFilters } = query;
    const chosen = exportsByType.get(type);
    if (!chosen) throw new Error(`The query's schema let an unknown type through: ${type}`);
    const { report, readFilters } = chosen;
    if (!call.may(report.access)) return call.deny(lacking(report.access));

    const sent = movement_type ? { ...otherFilters, type: movement_type } : otherFilters;
    const filters = readFilters(sent) as QueryOf<ReportFilters>;
    // A CSV does not name its filters.
    const reads =
      format === 'csv' ? report.reads : [...new Set([...report.reads, ...readsOfFilters(filters)])];
    const { last_day, file } = await beginDownload(call, reads, () =>
      exportReport(call, report, filters, { format, decimal_mark, times }, writersOnThreads(call)),
    );

    const fileName = `${type}-report-${last_day}.${format}`;
    call.reply.type(MEDIA_TYPES[format]);
    call.reply.header('content-disposition', `attachment; filename="${fileName}"`);
    return file;
  },
});
