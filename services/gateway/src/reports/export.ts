import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Db } from '@gudang/database/connect';
import { lacking } from '@gudang/domain/identity/principal';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { inputReader } from '@gudang/domain/schema/read-input';
import { dayOf } from '@gudang/domain/values/calendar';
import { Choice, Shape } from '@gudang/domain/values/fields';
import { csvOf } from '@gudang/files/writing/csv';
import { pdfOf } from '@gudang/files/writing/pdf';
import { headingOf, type Row, type Sheet } from '@gudang/files/writing/sheet';
import { xlsxOf } from '@gudang/files/writing/xlsx';
import { sql } from 'kysely';
import Type from 'typebox';
import { type Route, route } from '../http/route.ts';
import { ExportSlots } from './export-slots.ts';
import { type Report, type Scope, type Sql, scopeOf, selected, summaryOf } from './report.ts';

const FORMATS = {
  csv: { type: 'text/csv; charset=utf-8', write: csvOf, max_rows: Number.POSITIVE_INFINITY },
  xlsx: {
    type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    write: xlsxOf,
    max_rows: 1_048_575,
  },
  pdf: { type: 'application/pdf', write: pdfOf, max_rows: 20_000 },
};

const ROWS_A_FETCH = 1000;

/** By gateway, each of which has its own pool of connections. */
const slotsByPool = new WeakMap<Db, ExportSlots>();

function slotsOf(pool: Db): ExportSlots {
  const slots = slotsByPool.get(pool) ?? new ExportSlots();
  slotsByPool.set(pool, slots);
  return slots;
}

async function* batchesOf(db: Db, query: Sql): AsyncGenerator<Row[]> {
  await sql`DECLARE exported NO SCROLL CURSOR FOR ${query}`.execute(db);
  for (;;) {
    const { rows } = await sql<Row>`FETCH ${sql.lit(ROWS_A_FETCH)} FROM exported`.execute(db);
    if (rows.length === 0) return;
    yield rows;
  }
}

function headingLines({ call, settings, query }: Scope): string[] {
  const { start_date, end_date, as_of: _, ...filters } = query;
  const today = dayOf(call.services.now(), settings.timezone);
  const period = start_date ? `${start_date} to ${end_date ?? today}` : `Up to ${end_date ?? today}`;
  const chosen = Object.entries(filters).map(([name, value]) => `${headingOf(name)}: ${value}`);
  const basis = `Amounts in ${settings.currency}; days in ${settings.timezone}; made on ${today}`;
  return [
    `${call.principal.tenant.name}, ${period}`,
    ...(chosen.length > 0 ? [chosen.join('; ')] : []),
    basis,
  ];
}

async function chartOf(db: Db, { chart }: Report, rows: Sql): Promise<Sheet['chart']> {
  if (!chart) return undefined;
  const { rows: bars } = await sql<{ label: string; amount: string }>`
    SELECT coalesce(${sql.ref(chart.by)}, 'None') AS label, trim_scale(sum(${sql.ref(chart.total)})) AS amount
    FROM (${rows}) AS rows GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 8`.execute(db);
  return {
    title: `${headingOf(chart.total)} by ${chart.by}${bars.length === 8 ? ', the largest eight' : ''}`,
    bars,
  };
}

/** One snapshot gives the rows and their totals. Resolves once the file can begin; the transaction ends with the stream. */
async function exportFile(report: Report, scope: Scope, format: keyof typeof FORMATS): Promise<Readable> {
  const rows = await report.rows(scope);
  const giveBack = await slotsOf(scope.call.db).take(scope.call.tenant_id, scope.call.reply.raw);
  return new Promise((begin, fail) => {
    const { write, max_rows } = FORMATS[format];
    const streaming = scope.call.db
      .transaction()
      .setIsolationLevel('repeatable read')
      .execute(async (db) => {
        await sql`SET LOCAL idle_in_transaction_session_timeout = '60s'`.execute(db);
        const summary = format === 'csv' ? {} : ((await summaryOf(report, rows).execute(db)).rows[0] as Row);
        if (Number(summary.count) > max_rows) {
          throw new Refusal(
            'PAYLOAD_TOO_LARGE',
            `This has ${summary.count} rows, and a ${format} file holds ${max_rows}. Use csv.`,
          );
        }
        const { title, columns } = report;
        const chart = format === 'pdf' ? await chartOf(db, report, rows) : undefined;
        const sheet = {
          title,
          columns,
          summary,
          chart,
          heading: headingLines(scope),
          timezone: scope.settings.timezone,
        };
        const file = Readable.from(write({ ...sheet, batches: batchesOf(db, selected(columns, rows)) }), {
          objectMode: false,
        });
        // A client that leaves, or stops reading, gives the connection back.
        const { raw } = scope.call.reply;
        raw.setTimeout(60_000, () => raw.destroy()).once('close', () => file.destroy());
        if (raw.destroyed) file.destroy();
        begin(file);
        await finished(file);
      });
    streaming.catch(fail).finally(giveBack);
  });
}

export function exportRoute(reports: Record<string, Report>): Route {
  const all = Object.entries(reports);
  const readers = new Map(all.map(([name, { filters }]) => [name, inputReader(Shape(filters))]));
  const anyFilter = all
    .flatMap(([, { filters }]) => Object.keys(filters))
    .map((name) => [name, Type.Optional(Type.String())]);
  return route({
    method: 'GET',
    url: '/reports/export',
    summary:
      'Export a report, with its own filters and its own permission. `movement_type` is the `type` of stock-movement',
    access: 'signed-in',
    query: Shape({
      ...Object.fromEntries([...anyFilter, ['movement_type', Type.Optional(Type.String())]]),
      type: Choice(Object.keys(reports)),
      format: Choice(['csv', 'xlsx', 'pdf']),
    }),
    produces: Object.values(FORMATS).map(({ type }) => type),
    async handle(call, { query }) {
      const { type, format, movement_type, ...filters } = query as Record<string, string> & {
        type: string;
        format: keyof typeof FORMATS;
      };
      const report = reports[type] as Report;
      if (!call.may(report.access)) return call.deny(lacking(report.access));
      const chosen = readers.get(type)?.({
        ...filters,
        ...(movement_type && { type: movement_type }),
      }) as object;
      await call.awaitReadModels(report.reads);
      const scope = await scopeOf(call, chosen);
      scope.query = Object.fromEntries(
        Object.entries(scope.query).filter(([, value]) => value !== undefined),
      );
      const file = await exportFile(report, scope, format);
      const name = `${type}-report-${scope.query.end_date ?? dayOf(call.services.now(), scope.settings.timezone)}.${format}`;
      call.reply.type(FORMATS[format].type).header('content-disposition', `attachment; filename="${name}"`);
      return file;
    },
  });
}
