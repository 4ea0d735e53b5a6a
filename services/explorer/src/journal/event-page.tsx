// One event, with all that was stored of it.
import type { VNode } from 'preact';
import { request } from '../api/sign-in.ts';
import { useLoaded } from '../api/use-query.ts';
import { When } from '../records/fields.tsx';
import type { StoredEvent } from '../sentences/telling.ts';
import { hrefTo } from '../shell/address.ts';
import { useViewer } from '../shell/viewer.ts';
import { Icon } from '../ui/icon.tsx';
import { Card, Facts, Page } from '../ui/page.tsx';
import { Await, Empty } from '../ui/states.tsx';
import { Who } from './entry-list.tsx';
import { entryOf } from './sources.ts';
import { Told } from './told.tsx';

async function eventAt(
  revision: number,
  signal: AbortSignal,
): Promise<{ event?: StoredEvent; head: number }> {
  const response = await request(`/events/latest?before=${revision + 1}&limit=1`, { signal });
  const { data }: { data: StoredEvent[] } = await response.json();
  return {
    event: data.find((one) => one.revision === revision),
    head: Number(response.headers.get('gudang-revision')),
  };
}

function Stored({ event }: { event: StoredEvent }): VNode {
  const { timezone } = useViewer();
  const { who, telling } = entryOf(event, timezone);
  const { type, version, recorded_at, actor, request_id, hash } = event;
  return (
    <>
      <div class="card padded">
        <Told who={<Who who={who} />} telling={telling} />
      </div>
      <Card title="Envelope">
        <Facts
          items={[
            ['Type', `${type}, version ${version}`],
            [`Recorded (${timezone})`, <When key="at" date={recorded_at} />],
            ['From address', actor.ip_address ?? 'None'],
            ['Program', actor.user_agent ?? 'None'],
            ['Request', <code key="request">{request_id}</code>],
            ['Hash', <code key="hash">{hash}</code>],
          ]}
        />
      </Card>
      <Card title="As stored">
        <pre class="padded">{JSON.stringify(event, null, 2)}</pre>
      </Card>
    </>
  );
}

export function EventPage({ what }: { what: string }): VNode {
  const { may } = useViewer();
  const revision = /^\d{1,15}$/.test(what) ? Number(what) : 0;
  const loaded = useLoaded(what, (signal) => eventAt(revision, signal));
  const hasNext = revision < (loaded.data?.head ?? 0);
  const actions = loaded.data?.event && (
    <>
      {may('reports:read') && (
        <a class="button" href={hrefTo('/time', { revision })}>
          <Icon name="clock" />
          Stock at this revision
        </a>
      )}
      <a class="button" href={revision > 1 ? hrefTo(`/journal/${revision - 1}`) : undefined}>
        <Icon name="left" />
        Earlier
      </a>
      <a class="button" href={hasNext ? hrefTo(`/journal/${revision + 1}`) : undefined}>
        Later
        <Icon name="right" />
      </a>
    </>
  );
  return (
    <Page title={`Revision ${what}`} above={<a href={hrefTo('/journal')}>Journal</a>} actions={actions}>
      <Await loaded={loaded}>
        {({ event, head }) =>
          event ? (
            <Stored event={event} />
          ) : (
            <div class="card">
              <Empty title="No such revision">The journal ends at revision {head}.</Empty>
            </div>
          )
        }
      </Await>
    </Page>
  );
}
