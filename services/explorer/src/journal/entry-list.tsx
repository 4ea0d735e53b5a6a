import type { ComponentChildren, VNode } from 'preact';
import { When } from '../records/fields.tsx';
import { hrefTo } from '../shell/address.ts';
import { counted, formatNumber } from '../ui/format.ts';
import { Await, Empty, Problem } from '../ui/states.tsx';
import type { Entry } from './sources.ts';
import { Told } from './told.tsx';
import type { Arrivals } from './use-arrivals.ts';
import type { Entries } from './use-entries.ts';

export function Who({ who }: Pick<Entry, 'who'>): ComponentChildren {
  if (!who?.id) return who && <bdi class="actor">{who.name}</bdi>;
  return (
    <a class="actor" href={hrefTo('/journal', { user_id: who.id })} title="All that they did">
      <bdi>{who.name}</bdi>
    </a>
  );
}

function Line({ entry: { revision, at, who, telling }, isNew }: { entry: Entry; isNew?: boolean }): VNode {
  return (
    <li class={[telling.tone, isNew && 'new'].filter(Boolean).join(' ')}>
      <When date={at} />
      <Told who={<Who who={who} />} telling={telling} />
      {revision && (
        <a class="revision" href={hrefTo(`/journal/${revision}`)} aria-label={`Revision ${revision}`}>
          #{revision}
        </a>
      )}
    </li>
  );
}

/** `arrivals` are newer than all of `entries`, and go above them. */
export function EntryList({
  entries,
  arrivals = { entries: [], passed_over: 0 },
  emptyTitle,
}: {
  entries: Entries;
  arrivals?: Arrivals;
  emptyTitle: string;
}): VNode {
  const { first, all, older, showOlder } = entries;
  const earlier = all?.entries ?? [];
  const isEmpty = arrivals.entries.length + earlier.length === 0;
  return (
    <Await loaded={first}>
      {() => (
        <>
          {isEmpty &&
            (all?.next ? (
              <Empty title="Nothing so far">
                None of the events from revision {formatNumber(all.next)} on fits.
              </Empty>
            ) : (
              <Empty title={emptyTitle} />
            ))}
          <ol class="entries">
            {arrivals.entries.map((entry) => (
              <Line key={entry.id} entry={entry} isNew />
            ))}
            {arrivals.passed_over > 0 && (
              <li class="gap">
                {counted(arrivals.passed_over, 'event')} came in between.
                <button type="button" onClick={first.retry}>
                  Start again from the newest
                </button>
              </li>
            )}
            {earlier.map((entry) => (
              <Line key={entry.id} entry={entry} />
            ))}
          </ol>
          {older.error && <Problem error={older.error} retry={older.retry} />}
          {all?.next !== undefined && (
            <div class="pager">
              <button type="button" onClick={showOlder} aria-busy={older.is_loading}>
                Show older
              </button>
            </div>
          )}
        </>
      )}
    </Await>
  );
}
