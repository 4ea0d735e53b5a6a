import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Answer } from '../api/answers.ts';
import { withQuery } from '../api/request.ts';
import { useLoaded, useQuery } from '../api/use-query.ts';
import { type Address, hrefTo, hrefWith, pageIn } from '../shell/address.ts';
import { Page, Tabs } from '../ui/page.tsx';
import { Await, Empty, Loading, Problem } from '../ui/states.tsx';
import { Lines, type Shown, Totals } from './comparison.tsx';
import { loadComparison, MEASURES, type Measure } from './measures.ts';
import { MomentControl } from './moment-control.tsx';

type Moment = Answer<'/moment'>;

function StockAt({ moment, at, isMoving }: { moment: Moment; at: Address; isMoving: boolean }): VNode {
  const chosen = Object.keys(MEASURES).find((name) => name === at.query.of) ?? 'cost';
  const measure = MEASURES[chosen] as Measure;
  const loaded = useLoaded<Shown>(
    [chosen, moment.day, moment.revision, moment.last_revision].join(),
    async (signal) => ({
      moment,
      measure,
      comparison: await loadComparison(measure, moment, signal),
    }),
  );
  const tabs = Object.entries(MEASURES).map(([of, { name }]) => ({
    name,
    href: hrefWith({ of }),
    is_current: of === chosen,
  }));
  const choice = <Tabs label="Goods to show" items={tabs} />;
  return (
    <>
      {loaded.error && choice}
      <Await loaded={{ ...loaded, is_loading: loaded.is_loading || isMoving }}>
        {(shown) => (
          <>
            <Totals {...shown} />
            <Lines {...shown} page={pageIn(at)} choice={choice} />
          </>
        )}
      </Await>
    </>
  );
}

export function TimeView(at: Address): VNode {
  const { day, revision } = at.query;
  const { data, error, is_loading, retry } = useQuery<Moment>(withQuery('/moment', { day, revision }));
  // The control stays while a moment fails to load, so that another can be picked.
  const lastKnown = useRef(data);
  lastKnown.current = data ?? lastKnown.current;
  const moment = lastKnown.current;
  const isEmpty = moment?.last_revision === 0;
  return (
    <Page
      title="Time travel"
      about="The stock of any day, as the books showed it then and as they show it now that later entries are in."
    >
      {moment && !isEmpty && <MomentControl moment={moment} isByRevision={Boolean(revision)} />}
      {error && <Problem error={error} retry={retry} />}
      {error && !moment && <a href={hrefTo('/time')}>Go to today</a>}
      {!error && !data && <Loading />}
      {!error && data && !isEmpty && <StockAt moment={data} at={at} isMoving={is_loading} />}
      {isEmpty && (
        <div class="card">
          <Empty title="This tenant has no history yet">
            It begins with the first command to <a href="docs">the API</a>. To look around first, run{' '}
            <code>gudang demo</code>.
          </Empty>
        </div>
      )}
    </Page>
  );
}
