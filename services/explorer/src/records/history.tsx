// What has happened to a record. The journal tells it best, and a role that may not read that gets what it may.
import type { VNode } from 'preact';
import { EntryList } from '../journal/entry-list.tsx';
import {
  auditSource,
  journalSource,
  lotMovementSource,
  productMovementSource,
  type Source,
} from '../journal/sources.ts';
import { useEntries } from '../journal/use-entries.ts';
import { hrefTo } from '../shell/address.ts';
import { useViewer, type Viewer } from '../shell/viewer.ts';
import { Card } from '../ui/page.tsx';
import type { KindName } from './kinds.ts';

function sourceFor(
  id: string,
  kind: KindName,
  { may, timezone }: Viewer,
): [about: string, Source] | undefined {
  if (may('events:read'))
    return ['Its events in the journal, the newest first.', journalSource({ entity_id: id }, timezone)];
  const movements = 'Its movements, the newest first. Your role may not read the journal.';
  if (kind === 'product' && may('stock:read')) return [movements, productMovementSource(id)];
  if (kind === 'lot') return [movements, lotMovementSource(id)];
  if (may('audit:read', 'OWN'))
    return ['The entries of the audit log that your role may see.', auditSource(id)];
  return undefined;
}

function Told({ id, about, source }: { id: string; about: string; source: Source }): VNode {
  const { may } = useViewer();
  const entries = useEntries(id, source);
  const follow = may('events:read') && <a href={hrefTo('/journal', { entity_id: id })}>Follow it live</a>;
  return (
    <Card title="Story" about={about} actions={follow}>
      <EntryList
        entries={entries}
        emptyTitle={may('events:read') ? 'Nothing has happened to it' : 'Nothing that your role may see'}
      />
    </Card>
  );
}

export function History({ id, kind }: { id: string; kind: KindName }): VNode | null {
  const [about, source] = sourceFor(id, kind, useViewer()) ?? [];
  return about && source ? <Told id={id} about={about} source={source} /> : null;
}
