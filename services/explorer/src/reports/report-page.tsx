import type { VNode } from 'preact';
import type { Paged, Row } from '../api/answers.ts';
import { type Query, withQuery } from '../api/request.ts';
import { useQuery } from '../api/use-query.ts';
import { FieldFacts, FieldsTable, fieldsIn } from '../records/fields.tsx';
import { type Address, go, hrefTo, hrefWith, pageIn } from '../shell/address.ts';
import { useViewer } from '../shell/viewer.ts';
import { DateField } from '../ui/date-field.tsx';
import { DownloadButton } from '../ui/download-button.tsx';
import { dayIn, isFigure } from '../ui/format.ts';
import { Card, Page } from '../ui/page.tsx';
import { Await, Empty } from '../ui/states.tsx';
import { Pager } from '../ui/table.tsx';
import type { Report } from './catalogue.ts';

const ROWS_A_PAGE = 100;
const FORMATS = ['csv', 'xlsx', 'pdf'];
const DAY_LABELS = { start_date: 'From', end_date: 'To', as_of: 'At the end of' };

type ReportAnswer = Row & { summary?: Row; pagination?: Paged['pagination'] };

function Filters({ report, values }: { report: Report; values: Query }): VNode {
  return (
    <div class="actions filters">
      {report.filters.map((name) =>
        name === 'as_of_revision' ? (
          <label key={name} class="inline">
            As known at revision
            <input
              type="number"
              min={0}
              placeholder="Latest"
              defaultValue={String(values[name] ?? '')}
              key={values[name]}
              onChange={({ currentTarget }) => go(hrefWith({ [name]: currentTarget.value }))}
            />
          </label>
        ) : (
          <DateField
            key={name}
            label={DAY_LABELS[name]}
            value={values[name]?.toString()}
            onPick={(day) => go(hrefWith({ [name]: day }))}
            isInline
          />
        ),
      )}
    </div>
  );
}

/** A sum of kilograms and boxes means nothing, so where units are mixed the quantities are shown by unit alone. */
function Summary({ summary }: { summary: Row }): VNode {
  const byUnit = summary.by_unit as Row[] | undefined;
  const isMixedQuantity = (name: string): boolean =>
    /qty|quantity|_stock$|^total_(in|out|adjustment|difference)$|net_change/.test(name);
  // The roll-forward gives its totals under two names.
  const isRepeated = (name: string): boolean =>
    name.replace(/^total_/, '') !== name && name.replace(/^total_/, '') in summary;
  const without = Object.keys(summary).filter(
    (name) => !isFigure(summary[name]) || isRepeated(name) || (byUnit && isMixedQuantity(name)),
  );
  return (
    <Card title="Summary">
      <FieldFacts row={summary} without={without} />
      {byUnit && (
        <FieldsTable
          label="totals by unit"
          rows={byUnit}
          fields={fieldsIn(byUnit).filter((name) => !isRepeated(name))}
        />
      )}
    </Card>
  );
}

/** A product's `id` is what its SKU leads to, and a day that mixes units is shown as a row for each. */
function rowsIn(answer: ReportAnswer, report: Report): Row[] {
  return (answer[report.rows ?? 'data'] as Row[]).flatMap((row): Row[] => {
    if (row.date && row.by_unit) return (row.by_unit as Row[]).map((part) => ({ date: row.date, ...part }));
    return [row.sku && !row.product_id ? { ...row, product_id: row.id } : row];
  });
}

function Contents({ report, path }: { report: Report; path: string }): VNode {
  const loaded = useQuery<ReportAnswer>(path);
  return (
    <Await loaded={loaded}>
      {(answer) => {
        const rows = rowsIn(answer, report);
        // A report names its records itself, as they were called at its revision.
        const fields = fieldsIn(rows).filter((name) => !name.endsWith('_id'));
        return (
          <>
            <Summary summary={answer.summary ?? answer} />
            <section class="card" aria-label="Rows">
              {rows.length > 0 ? (
                <FieldsTable label={report.title} rows={rows} fields={fields} />
              ) : (
                <Empty title="No rows">Nothing falls under these filters.</Empty>
              )}
              {answer.pagination && (
                <Pager pagination={answer.pagination} hrefOf={(page) => hrefWith({ page })} />
              )}
            </section>
          </>
        );
      }}
    </Await>
  );
}

export function ReportPage({ report, at }: { report: Report; at: Address }): VNode {
  const { timezone, currency } = useViewer();
  const today = dayIn(timezone);
  const defaults: Query = report.is_whole_period
    ? { start_date: `${today.slice(0, 8)}01`, end_date: today }
    : {};
  const filters = Object.fromEntries(report.filters.map((name) => [name, at.query[name] || defaults[name]]));
  const paging = report.is_whole_period ? {} : { page: pageIn(at), limit: ROWS_A_PAGE };
  const downloads = FORMATS.map((format) => (
    <DownloadButton
      key={format}
      label={format.toUpperCase()}
      path={withQuery('/reports/export', { type: at.what, format, ...filters })}
      fileName={`${at.what}.${format}`}
    />
  ));
  return (
    <Page
      title={report.title}
      above={<a href={hrefTo('/reports')}>Reports</a>}
      about={report.needs ? report.about : `${report.about} Amounts are in ${currency}.`}
      actions={downloads}
    >
      {report.filters.length > 0 && <Filters report={report} values={filters} />}
      {report.is_file_only ? (
        <div class="card">
          <Empty title="This one comes as a file">Choose a format above.</Empty>
        </div>
      ) : (
        <Contents report={report} path={withQuery(`/reports/${at.what}`, { ...filters, ...paging })} />
      )}
    </Page>
  );
}
