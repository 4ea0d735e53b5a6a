// One record: what it is now, and all that has happened to it.
import type { VNode } from 'preact';
import type { Answer, Row } from '../api/answers.ts';
import { useQuery } from '../api/use-query.ts';
import { hrefTo } from '../shell/address.ts';
import { useViewer } from '../shell/viewer.ts';
import { DownloadButton } from '../ui/download-button.tsx';
import { inWords, isFigure } from '../ui/format.ts';
import { Badge, Card, Page } from '../ui/page.tsx';
import { Await, Empty } from '../ui/states.tsx';
import { FieldFacts, FieldsTable, Status } from './fields.tsx';
import { History } from './history.tsx';
import { KINDS, type KindName } from './kinds.ts';
import { LotFigures, LotTrace } from './lot.tsx';
import { isId, type RecordName } from './names.ts';
import { ProductFigures } from './product.tsx';

const PRINTED: KindName[] = ['purchase', 'receipt', 'sale', 'stock_count'];
const MAX_LINES = 500;

/** What the heading and the figures above the details have said. */
const SAID: Partial<Record<KindName, string[]>> = {
  product: ['current_stock', 'unit'],
  lot: ['qty_on_hand', 'reserved_qty', 'available_qty', 'sellable_qty', 'value', 'unit_cost', 'unit'],
};

function isRows(value: unknown): value is Row[] {
  return (
    Array.isArray(value) &&
    value.length > 0 &&
    value.every((item) => typeof item === 'object' && !isFigure(item))
  );
}

/** A record's lines, their allocations, its packs and the like. A sort repeats its lines as `results`. */
function listsIn({ results: _repeated, ...record }: Row): [string, Row[]][] {
  const lists = Object.entries(record).filter((entry): entry is [string, Row[]] => isRows(entry[1]));
  const lines = isRows(record.lines) ? record.lines : [];
  const allocations = lines.flatMap(({ sku, product_id, allocations }) =>
    isRows(allocations) ? allocations.map((allocation) => ({ sku, product_id, ...allocation })) : [],
  );
  return allocations.length > 0 ? [...lists, ['allocations', allocations]] : lists;
}

function Details({ kind, record }: { kind: KindName; record: Row }): VNode {
  const inHeading = [KINDS[kind].columns[0] as string, 'name', 'status', 'current_status', 'is_archived'];
  return (
    <>
      <Card title="Details">
        <FieldFacts row={record} without={[...inHeading, ...(SAID[kind] ?? [])]} />
      </Card>
      {listsIn(record).map(([name, rows]) => (
        <Card
          key={name}
          title={inWords(name)}
          about={rows.length > MAX_LINES && `The first ${MAX_LINES} of ${rows.length}`}
        >
          <FieldsTable label={name} rows={rows.slice(0, MAX_LINES)} />
        </Card>
      ))}
    </>
  );
}

function Story({ id, kind, name }: RecordName): VNode {
  const { label, path } = KINDS[kind];
  const { may } = useViewer();
  const loaded = useQuery<Row>(`${path}/${id}`);
  const record = loaded.data ?? {};
  const status = record.status ?? record.current_status;
  const description = [record.name, record.item_type, record.grade]
    .filter((part) => part && part !== name)
    .join(', ');
  const above = (
    <>
      <a href={hrefTo('/records', { kind })}>{label}</a>
      {typeof status === 'string' && <Status status={status} />}
      {record.is_archived === true && <Badge>Archived</Badge>}
    </>
  );
  const print = PRINTED.includes(kind) && (
    <DownloadButton label="PDF" path={`${path}/${id}/print`} fileName={`${name}.pdf`} />
  );
  return (
    <Page title={name} above={above} about={description} actions={print}>
      <Await loaded={loaded}>
        {() => (
          <>
            {kind === 'product' && may('stock:read') && (
              <ProductFigures product={record as Answer<'/products/{id}'>} />
            )}
            {kind === 'lot' && <LotFigures lot={record as Answer<'/lots/{id}'>} />}
            {kind === 'lot' && <LotTrace id={id} />}
            <Details kind={kind} record={record} />
            <History id={id} kind={kind} />
          </>
        )}
      </Await>
    </Page>
  );
}

function Unknown(): VNode {
  return (
    <Page title="Not found">
      <div class="card">
        <Empty title="No such record">
          This tenant has no record with that id, or your role may not see it. A loan is in the story of its
          asset, and a reservation in those of its products.
        </Empty>
      </div>
    </Page>
  );
}

export function RecordStory({ id }: { id: string }): VNode {
  const names = useQuery<Answer<'/names'>>(isId(id) ? `/names?id=${id}` : null);
  if (!isId(id)) return <Unknown />;
  return <Await loaded={names}>{({ data: [found] }) => (found ? <Story {...found} /> : <Unknown />)}</Await>;
}
