// Finding a record: by a code that names exactly one, by words, or in the list of its kind.
import type { VNode } from 'preact';
import type { Answer, Paged } from '../api/answers.ts';
import { ApiError, withQuery } from '../api/request.ts';
import { get } from '../api/sign-in.ts';
import { useLoaded, useQuery } from '../api/use-query.ts';
import { type Address, go, goInstead, hrefTo, hrefWith, pageIn } from '../shell/address.ts';
import { useViewer, type Viewer } from '../shell/viewer.ts';
import { counted, formatNumber } from '../ui/format.ts';
import { Card, Page, Tabs } from '../ui/page.tsx';
import { Await, Empty } from '../ui/states.tsx';
import { Pager } from '../ui/table.tsx';
import { FieldsTable } from './fields.tsx';
import { KIND_NAMES, KINDS, type KindName } from './kinds.ts';
import { isId } from './names.ts';

const ROWS_A_KIND = 6;
const ROWS_A_PAGE = 50;

/** Each kind costs a request, so a search by words leaves the rest to their lists. */
const SEARCHED: KindName[] = [
  'product',
  'lot',
  'asset',
  'sale',
  'purchase',
  'receipt',
  'supplier',
  'customer',
];
const TABBED: KindName[] = ['product', 'lot', 'sale', 'purchase', 'receipt', 'asset'];

interface Found {
  kind: KindName;
  page: Paged;
}

async function idOfDocument(text: string, { may }: Viewer, signal: AbortSignal): Promise<string | undefined> {
  const [, prefix, digits] = /^([A-Z]+)-(\d+)$/.exec(text.toUpperCase()) ?? [];
  const kind = Object.values(KINDS).find((one) => prefix && one.prefix === prefix && may(one.needs));
  if (!kind) return undefined;
  const number = `${prefix}-${digits?.padStart(6, '0')}`;
  const { data } = await get<Paged<{ id: string }>>(withQuery(kind.path, { number }), signal);
  return data[0]?.id;
}

/** The look-up denies a code of a kind that the role may not read, and a denial stays in the journal for ever. */
async function idOfCode(text: string, { may }: Viewer, signal: AbortSignal): Promise<string | undefined> {
  if (!['labels:read', 'products:read', 'master_data:read'].every((permission) => may(permission)))
    return undefined;
  try {
    return (
      await get<Answer<'/barcode/lookup/{value}'>>(`/barcode/lookup/${encodeURIComponent(text)}`, signal)
    ).id;
  } catch (error) {
    if (error instanceof ApiError && [400, 404, 422].includes(error.status)) return undefined;
    throw error;
  }
}

/** Undefined if the text names one record, whose story is then opened. */
async function search(text: string, viewer: Viewer, signal: AbortSignal): Promise<Found[] | undefined> {
  const id = isId(text.toLowerCase())
    ? text
    : ((await idOfCode(text, viewer, signal)) ?? (await idOfDocument(text, viewer, signal)));
  if (id) {
    goInstead(hrefTo(`/records/${id}`));
    return undefined;
  }
  const kinds = SEARCHED.filter((kind) => viewer.may(KINDS[kind].needs));
  const query = { search: text, limit: ROWS_A_KIND };
  const found = await Promise.all(
    kinds.map(async (kind) => ({ kind, page: await get<Paged>(withQuery(KINDS[kind].path, query), signal) })),
  );
  return found.filter(({ page }) => page.data.length > 0);
}

function FoundOfKind({ kind, page: { data, pagination } }: Found): VNode {
  const { plural, columns } = KINDS[kind];
  const more = pagination.has_next && (
    <a href={hrefWith({ kind })}>Show all {formatNumber(pagination.total)}</a>
  );
  return (
    <Card title={plural} actions={more}>
      <FieldsTable label={plural} rows={data} fields={columns} areRecords />
    </Card>
  );
}

export function SearchResults({ text }: { text: string }): VNode {
  const viewer = useViewer();
  const results = useLoaded(text, (signal) => search(text, viewer, signal));
  return (
    <Page title={text} above="Search">
      <Await loaded={results}>
        {(found) =>
          found?.length ? (
            found.map((one) => <FoundOfKind key={one.kind} {...one} />)
          ) : (
            <div class="card">
              <Empty title="Nothing was found">
                Try fewer words, or a whole code. Archived records are found only by their code, and your role
                may not see every kind.
              </Empty>
            </div>
          )
        }
      </Await>
    </Page>
  );
}

function KindChoice({ kinds, chosen }: { kinds: KindName[]; chosen: KindName }): VNode {
  const others = kinds.filter((kind) => !TABBED.includes(kind));
  const tabs = TABBED.filter((kind) => kinds.includes(kind));
  return (
    <div class="actions">
      <Tabs
        label="Kinds of record"
        items={tabs.map((kind) => ({
          name: KINDS[kind].plural,
          href: hrefWith({ kind }),
          is_current: kind === chosen,
        }))}
      />
      <select
        aria-label="Other kinds"
        value={others.includes(chosen) ? chosen : ''}
        onChange={({ currentTarget }) => go(hrefWith({ kind: currentTarget.value }))}
      >
        <option value="">More…</option>
        {others.map((kind) => (
          <option key={kind} value={kind}>
            {KINDS[kind].plural}
          </option>
        ))}
      </select>
    </div>
  );
}

function ListOfKind({ kind, search, page }: { kind: KindName; search?: string; page: number }): VNode {
  const { label, plural, path, columns } = KINDS[kind];
  const list = useQuery<Paged>(withQuery(path, { search, page, limit: ROWS_A_PAGE }));
  const count = list.data && counted(list.data.pagination.total, label.toLowerCase(), plural.toLowerCase());
  return (
    <Card
      title={search ? `${plural} with “${search}”` : plural}
      about={count}
      actions={search && <a href={hrefWith({ q: undefined, kind })}>Clear the search</a>}
    >
      <Await loaded={list}>
        {({ data, pagination }) => (
          <>
            {data.length > 0 ? (
              <FieldsTable label={plural} rows={data} fields={columns} areRecords />
            ) : (
              <Empty title={`No ${plural.toLowerCase()} to show`} />
            )}
            <Pager pagination={pagination} hrefOf={(number) => hrefWith({ page: number })} />
          </>
        )}
      </Await>
    </Card>
  );
}

export function RecordList(at: Address): VNode {
  const { may } = useViewer();
  const kinds = KIND_NAMES.filter((kind) => may(KINDS[kind].needs));
  const chosen =
    kinds.find((kind) => kind === at.query.kind) ?? TABBED.find((kind) => kinds.includes(kind)) ?? 'asset';
  return (
    <Page title="Records" about="Search or scan above, or pick a record to read its story.">
      <KindChoice kinds={kinds} chosen={chosen} />
      <ListOfKind key={chosen} kind={chosen} search={at.query.q} page={pageIn(at)} />
    </Page>
  );
}
