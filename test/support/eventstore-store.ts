import { EMPTY_HEAD, placeOf } from '@gudang/journal/envelope';
import { eventStore } from '@gudang/journal/stores/eventstore';
import { StoreOutage } from '@gudang/journal/stores/store';
import { pino } from 'pino';
import { sealedCommand } from './journal.ts';
import { until } from './waiting.ts';

/** A store on a stand-in, with the messages that it logs as warnings or worse. */
export function openStore(t, url: string, options = {}) {
  const warnings = [];
  const log = pino({ level: 'warn' }, { write: (line) => warnings.push(JSON.parse(line).msg) });
  const store = eventStore({ url, prefix: 'test', log, ...options });
  t.teardown(() => store.close());
  return { ...store, warnings };
}

export function notes(journal: string, head, count = 1) {
  return sealedCommand(journal, head, new Array(count).fill({}));
}

/** Appends events that have to be taken, and returns the new head. */
export async function grow(store, journal: string, head = EMPTY_HEAD, count = 1) {
  const events = notes(journal, head, count);
  const outcome = await store.append(journal, head, events);
  if (outcome !== 'appended') throw new Error(`An append to ${journal} gave ${outcome}`);
  return placeOf(events.at(-1).envelope);
}

/** Starts to watch, and waits until that has begun. */
export async function watch(t, store) {
  const seen = { connections: 0, appends: [] };
  const stop = store.watch({
    onConnected: () => seen.connections++,
    onAppend: (journal) => seen.appends.push(journal),
  });
  t.teardown(stop);
  await until(() => seen.connections > 0);
  return seen;
}

/** Blocks this process, as a long computation or a busy machine does. */
export function stall(for_ms: number) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, for_ms);
}

/** Whether a call fails, and as an outage. */
export function isOutage(call: Promise<unknown>) {
  return call.then(
    () => false,
    (error) => error instanceof StoreOutage,
  );
}
