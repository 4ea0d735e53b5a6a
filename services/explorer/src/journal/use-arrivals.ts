// The events that are recorded while the journal is on show.
import { createClient, type FollowOptions } from '@gudang/client/client';
import { useEffect, useState } from 'preact/hooks';
import { SERVER_URL } from '../api/request.ts';
import { presentToken } from '../api/sign-in.ts';
import type { Loaded } from '../api/use-query.ts';
import type { StoredEvent } from '../sentences/telling.ts';
import { useViewer } from '../shell/viewer.ts';
import { type Entry, type EntryPage, entryOf } from './sources.ts';

/** A busy tenant records thousands of events a second, and each showing may cost a request for names. */
const MAX_ARRIVALS = 100;
const SHOW_EVERY_MS = 1500;
const START_AGAIN_AFTER_MS = 3000;

export interface Arrivals {
  /** The newest first. */
  entries: Entry[];
  /** How many came before those, and were let go. */
  passed_over: number;
}

const NONE: Arrivals = { entries: [], passed_over: 0 };

type Filters = Pick<FollowOptions, 'type' | 'entity_id' | 'user_id'>;

/** It follows on from `first`, and has that loaded again if the journal goes back or the stream is refused. */
export function useArrivals(
  first: Loaded<EntryPage>,
  filters: Filters,
  isOn: boolean,
): { arrivals: Arrivals; isLive: boolean } {
  const { timezone } = useViewer();
  const [shown, setShown] = useState<{ after: EntryPage; arrivals: Arrivals }>();
  const [isLive, setLive] = useState(false);
  const page = first.is_loading ? undefined : first.data;

  useEffect(() => {
    if (!page || !isOn) return;
    const controller = new AbortController();
    const events: StoredEvent[] = [];
    let passed_over = 0;
    let shownAt = 0;
    let timer: number | undefined;

    const show = (): void => {
      timer = undefined;
      shownAt = Date.now();
      const entries = events.map((event) => entryOf(event, timezone, filters.entity_id));
      setShown({ after: page, arrivals: { entries, passed_over } });
    };

    const follow = async (): Promise<void> => {
      const messages = createClient({ url: SERVER_URL, token: presentToken }).follow({
        ...filters,
        after: page.head,
        signal: controller.signal,
        onOpen: () => setLive(true),
        onRetry: () => setLive(false),
      });
      for await (const message of messages) {
        if (message.kind === 'rewind') return;
        if (events.unshift(message.event as unknown as StoredEvent) > MAX_ARRIVALS)
          passed_over += events.splice(MAX_ARRIVALS).length;
        timer ??= setTimeout(show, Math.max(0, shownAt + SHOW_EVERY_MS - Date.now()));
      }
    };

    const startAgain = (): void => {
      if (controller.signal.aborted) return;
      setLive(false);
      clearTimeout(timer);
      timer = setTimeout(first.retry, START_AGAIN_AFTER_MS);
    };
    follow().then(startAgain, startAgain);
    return () => {
      controller.abort();
      clearTimeout(timer);
      setLive(false);
    };
  }, [page, isOn]);

  return { arrivals: shown && shown.after === first.data ? shown.arrivals : NONE, isLive };
}
