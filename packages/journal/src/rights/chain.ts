// A tenant's rights extract is chained as a journal is, so that the same method checks it.
import { interpret } from '@gudang/domain/events';
import { type RightsChange, rightsChangeOf } from '@gudang/domain/rights/changes';
import { type RightsEntry, rightsEntriesOf } from '@gudang/domain/rights/extract';
import { canonicalJson, EMPTY_HEAD, type Envelope, type Head, sha256 } from '../envelope.ts';
import { RIGHTS_PREFIX } from '../names.ts';

export interface ChainedEntry extends RightsEntry, Head {
  journal: string;
}

export interface RightsExtract {
  entries: ChainedEntry[];
  head: Head;
}

/** Takes events of the platform journal as they are stored. */
export function rightsChangesIn(events: Envelope[]): RightsChange[] {
  return events.flatMap((stored) => rightsChangeOf(interpret(stored).event) ?? []);
}

export function rightsExtractOf(changes: RightsChange[], tenantId: string): RightsExtract {
  const entries: ChainedEntry[] = [];
  let head = EMPTY_HEAD;
  for (const entry of rightsEntriesOf(changes, tenantId)) {
    const unsealed = { ...entry, journal: RIGHTS_PREFIX + tenantId, revision: head.revision + 1 };
    head = { revision: unsealed.revision, hash: sha256(head.hash + canonicalJson(unsealed)) };
    entries.push({ ...unsealed, hash: head.hash });
  }
  return { entries, head };
}
