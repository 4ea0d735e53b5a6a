import { setTimeout as sleep } from 'node:timers/promises';
import type { Head, SealedEvent } from '../envelope.ts';
import type { Journals } from '../journals.ts';
import { StoreOutage } from '../stores/store.ts';

const RESEND_DELAYS_MS = [10, 50, 100, 200, 400];
const RESEND_FOR_MS = 8000;
const UNEXPLAINED_DELAY_MS = 100;

export interface AppendOptions {
  journals: Journals;
  counts: { appends: number; resends: number };
  /** Hears why an append was given up, or nothing when the store has answered one. */
  onAppend(failure?: Error): void;
}

/** `unexplained` is a conflict with nothing to be seen after our head, as when a cluster changes its leader. */
type Fate = 'appended' | 'refused' | 'unexplained';

async function send(journals: Journals, journal: string, base: Head, events: SealedEvent[]): Promise<Fate> {
  const { store } = journals;
  if ((await store.append(journal, base, events)) === 'appended') return 'appended';
  // What is in the way may be these very events, from an attempt whose answer was lost.
  const next = base.revision + 1;
  let found = await store.placeAt(journal, next);
  if (found.revision < next) {
    if (!(await journals.holds(journal, base))) return 'refused';
    found = await store.askAgain(journal, next);
  }
  if (found.revision < next) return 'unexplained';
  return found.hash === events[0]?.envelope.hash ? 'appended' : 'refused';
}

/**
 * Returns whether the events are in the journal. False means that they never will be, so their commands
 * may be decided again. While that is unknown, the same events are sent again. If it stays unknown this
 * throws, and the batch is never decided again: should it land after all, the next append meets a conflict.
 */
export async function appendOnce(
  journal: string,
  base: Head,
  events: SealedEvent[],
  { journals, counts, onAppend }: AppendOptions,
): Promise<boolean> {
  counts.appends++;
  const deadline = performance.now() + RESEND_FOR_MS;
  for (let failures = 0; ; counts.resends++) {
    let delay_ms: number | undefined = UNEXPLAINED_DELAY_MS;
    let failure: unknown;
    try {
      const fate = await send(journals, journal, base, events);
      if (fate !== 'unexplained') {
        onAppend();
        return fate === 'appended';
      }
    } catch (error) {
      failure = error;
      delay_ms = RESEND_DELAYS_MS[failures++];
    }
    if (delay_ms === undefined || performance.now() > deadline) {
      failure ??= new StoreOutage(`The store refuses appends to ${journal}, and shows nothing in their way`);
      onAppend(failure as Error);
      throw failure;
    }
    await sleep(delay_ms);
  }
}
