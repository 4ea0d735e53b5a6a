import { randomUUID } from 'node:crypto';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { seal } from '@gudang/journal/envelope';

/** Seals the events of one command, to be appended behind the writer's back. */
export function sealedCommand(journal: string, head: { revision: number; hash: string }, facts) {
  let previous = head;
  return facts.map(({ type = 'Noted', version = 1, data = {} }, index) => {
    const event = seal(previous.hash, {
      id: randomUUID(),
      journal,
      revision: previous.revision + 1,
      type,
      version,
      recorded_at: '2026-05-10T00:00:00.000Z',
      actor: SYSTEM,
      request_id: 'test',
      last: index === facts.length - 1,
      data,
    });
    previous = event.envelope;
    return event;
  });
}

export async function wholeJournal(store, journal: string) {
  const events = [];
  while (true) {
    const page = await store.read(journal, events.length, 1000);
    events.push(...page.events);
    if (!page.mayHaveMore) return events;
  }
}
