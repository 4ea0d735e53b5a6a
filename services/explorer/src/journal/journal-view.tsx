import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Answer } from '../api/answers.ts';
import { withQuery } from '../api/request.ts';
import { get } from '../api/sign-in.ts';
import { NamedRecord } from '../records/record-link.tsx';
import { TOPICS } from '../sentences/tell.ts';
import { type Address, go, hrefWith } from '../shell/address.ts';
import { useViewer } from '../shell/viewer.ts';
import { DateField } from '../ui/date-field.tsx';
import { Icon } from '../ui/icon.tsx';
import { Badge, Page, Tabs } from '../ui/page.tsx';
import { EntryList } from './entry-list.tsx';
import { EventPage } from './event-page.tsx';
import { journalSource, type Source } from './sources.ts';
import { useArrivals } from './use-arrivals.ts';
import { useEntries } from './use-entries.ts';

const STANDING_OUT = ['Refusals', 'Reversals'];

function Chip({
  label,
  filter,
  children,
}: {
  label: string;
  filter: string;
  children?: VNode | string;
}): VNode {
  return (
    <span class="chip">
      {label} {children}
      <a href={hrefWith({ [filter]: undefined })} aria-label={`Remove the filter: ${label}`}>
        <Icon name="cross" />
      </a>
    </span>
  );
}

/** `show` is a topic, or one type of event. */
function Filters({
  query: { show = '', until, entity_id, user_id },
  userName,
}: Pick<Address, 'query'> & { userName?: string }): VNode {
  const topics = Object.entries(TOPICS).filter(([topic]) => !STANDING_OUT.includes(topic));
  const tabs = ['', ...STANDING_OUT].map((topic) => ({
    name: topic || 'Everything',
    href: hrefWith({ show: topic }),
    is_current: topic === show,
  }));
  return (
    <div class="actions filters">
      <Tabs label="Events to show" items={tabs} />
      <select
        aria-label="Topic or type"
        value={STANDING_OUT.includes(show) ? '' : show}
        onChange={({ currentTarget }) => go(hrefWith({ show: currentTarget.value }))}
      >
        <option value="">Any topic</option>
        {topics.map(([topic, types]) => (
          <optgroup key={topic} label={topic}>
            <option value={topic}>{topic}: all</option>
            {types.map((type) => (
              <option key={type}>{type}</option>
            ))}
          </optgroup>
        ))}
      </select>
      <DateField label="Up to" value={until} onPick={(day) => go(hrefWith({ until: day }))} isInline />
      {entity_id && (
        <Chip label="About" filter="entity_id">
          <NamedRecord id={entity_id} />
        </Chip>
      )}
      {user_id && (
        <Chip label="By" filter="user_id">
          {userName ?? 'one user'}
        </Chip>
      )}
    </div>
  );
}

function Journal({ query }: Address): VNode {
  const { timezone } = useViewer();
  const { show = '', until, entity_id, user_id } = query;
  const filters = {
    type: Object.hasOwn(TOPICS, show) ? TOPICS[show]?.join() : show || undefined,
    entity_id,
    user_id,
  };
  const source: Source = async (next, signal) => {
    const moment =
      until && next === undefined
        ? await get<Answer<'/moment'>>(withQuery('/moment', { day: until }), signal)
        : undefined;
    return journalSource({ ...filters, before: moment && moment.revision + 1 }, timezone)(next, signal);
  };
  const entries = useEntries(JSON.stringify([filters, until]), source);
  const [isPaused, setPaused] = useState(false);
  const { arrivals, isLive } = useArrivals(entries.first, filters, !until && !isPaused);

  const status = !until && (
    <>
      <span role="status">
        {isLive ? <Badge tone="good">● Live</Badge> : <Badge>{isPaused ? 'Paused' : 'Connecting…'}</Badge>}
      </span>
      <button type="button" onClick={() => setPaused(!isPaused)}>
        {isPaused ? 'Go on' : 'Pause'}
      </button>
    </>
  );
  return (
    <Page
      title="Journal"
      about={`Every command, carried out or refused, the newest first. Times are in ${timezone}.`}
      actions={status}
    >
      <Filters query={query} userName={entries.all?.entries[0]?.who?.name} />
      <section class="card" aria-label="Events">
        <EntryList entries={entries} arrivals={arrivals} emptyTitle="No event fits" />
      </section>
    </Page>
  );
}

export function JournalView(at: Address): VNode {
  return at.what ? <EventPage what={at.what} /> : <Journal {...at} />;
}
