import type { VNode } from 'preact';
import type { Answer } from '../api/answers.ts';
import { withQuery } from '../api/request.ts';
import { RecordLink } from '../records/record-link.tsx';
import { hrefTo, hrefWith } from '../shell/address.ts';
import { useViewer } from '../shell/viewer.ts';
import { DownloadButton } from '../ui/download-button.tsx';
import { counted, decimalsIn, formatChange, formatDay, formatMoney, formatTime } from '../ui/format.ts';
import { Card, Statistics } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { type Column, numberColumn, Pager, Table } from '../ui/table.tsx';
import { type Compared, type Comparison, changeFrom, type Measure } from './measures.ts';

const LINES_A_PAGE = 100;

export interface Shown {
  moment: Answer<'/moment'>;
  measure: Measure;
  comparison: Comparison;
}

export function Totals({
  moment: { revision, recorded_at, last_revision },
  measure,
  comparison,
}: Shown): VNode {
  const { currency, timezone, may } = useViewer();
  const { lines, value_then, value_now } = comparison;
  const change = changeFrom(value_then, value_now);
  const differing = lines.filter(({ differs }) => differs).length;
  const label = `Revision ${revision}`;
  const known = recorded_at ? (
    <>
      {may('events:read') ? <a href={hrefTo(`/journal/${revision}`)}>{label}</a> : label}, of{' '}
      {formatTime(recorded_at, timezone)}
    </>
  ) : (
    'Nothing had been recorded'
  );
  return (
    <Statistics
      items={[
        {
          label: `As known then, ${measure.basis}`,
          value: formatMoney(value_then),
          unit: currency,
          note: known,
        },
        {
          label: 'As known now',
          value: formatMoney(value_now),
          unit: currency,
          note: `The same day, at revision ${last_revision}`,
        },
        {
          label: 'Difference',
          value: formatChange(change, decimalsIn(change) > 0 ? 2 : 0),
          unit: currency,
          note:
            differing > 0
              ? `Later entries changed ${counted(differing, 'line')}`
              : 'No later entry changed this day',
          tone: differing > 0 ? 'warning' : undefined,
        },
      ]}
    />
  );
}

function columnsFor(lines: Compared[]): Column<Compared>[] {
  return [
    { heading: 'Goods', cell: ({ holding }) => <RecordLink id={holding.id}>{holding.code}</RecordLink> },
    { heading: 'Description', cell: ({ holding }) => <bdi class="text">{holding.name}</bdi> },
    { heading: 'Unit', cell: ({ holding }) => <bdi>{holding.unit}</bdi> },
    numberColumn('Quantity then', lines, (line) => line.known_then.qty),
    numberColumn('Quantity now', lines, (line) => line.known_now.qty),
    numberColumn('Change', lines, (line) => line.qty_change, { is_change: true }),
    numberColumn('Value then', lines, (line) => line.known_then.value, { is_money: true }),
    numberColumn('Value now', lines, (line) => line.known_now.value, { is_money: true }),
    numberColumn('Change in value', lines, (line) => line.value_change, { is_change: true, is_money: true }),
  ];
}

export function Lines({
  moment: { day, revision },
  measure,
  comparison: { lines },
  page,
  choice,
}: Shown & { page: number; choice: VNode }): VNode {
  const shown = lines.slice((page - 1) * LINES_A_PAGE, page * LINES_A_PAGE);
  const pinned = withQuery('/reports/export', {
    type: measure.report,
    format: 'xlsx',
    ...measure.queryFor(day),
    as_of_revision: revision,
  });
  const actions = (
    <>
      {choice}
      <DownloadButton label="As known then" path={pinned} fileName={`${measure.report}.xlsx`} />
    </>
  );
  return (
    <Card title={`Stock at the end of ${formatDay(day)}`} actions={actions}>
      {shown.length > 0 ? (
        <Table label="stock" columns={columnsFor(shown)} items={shown} isMarked={({ differs }) => differs} />
      ) : (
        <Empty title="There was no stock" />
      )}
      <Pager
        pagination={{ page, limit: LINES_A_PAGE, total: lines.length }}
        hrefOf={(number) => hrefWith({ page: number })}
      />
    </Card>
  );
}
