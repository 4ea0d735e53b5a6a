import type { Archive } from '@gudang/domain/kernel/archival';
import type { EventType } from '@gudang/domain/kernel/event';
import { type May, present } from '@gudang/domain/schema/present';
import { type Handler, on, type ProjectedEvent, type Target } from '../runner/projection.ts';

/** For a platform event that concerns no tenant. No query shows these entries. */
const NO_TENANT = '00000000-0000-0000-0000-000000000000';

type Values = Record<string, unknown>;

export interface AuditRow {
  id: string;
  tenant_id: string;
  revision: number;
  line: number;
  user_id: string | null;
  username: string | null;
  api_key_id: string | null;
  action: string;
  entity_type: string;
  entity_id: string | null;
  old_values: Values | null;
  new_values: Values | null;
  transaction_details: Values | null;
  status: 'success' | 'error';
  error_code: string | null;
  error_message: string | null;
  ip_address: string | null;
  user_agent: string | null;
  request_id: string;
  created_at: string;
}

/** The parts of an entry that can hold a marked value. */
type Content = Pick<AuditRow, 'old_values' | 'new_values' | 'transaction_details' | 'error_message'>;

/** An entry's content for a reader who lacks just these of the permissions that it needs. */
type Redaction = Partial<Content> & { lacks: string[] };

/** What decides who is shown how much of an entry. */
interface Restrictions {
  /** The permissions that its marked values need. */
  needs: string[] | null;
  /** They are made beforehand so that SQL can search and export what a reader is shown, and nothing else. */
  redactions: Redaction[] | null;
  /** Whose loan it is about. */
  borrower_id: string | null;
  /** The actor was working in another tenant, and so may be a stranger to this one. */
  is_from_outside: boolean;
}

declare module '@gudang/database/tables' {
  interface Tables {
    /** `is_platform` says that the entry came from the platform journal. */
    audit_logs: AuditRow & Restrictions & { is_platform: boolean };
  }
}

/** What a feature says about an event. The rest of the entry comes from the envelope. */
export type Entry = Pick<AuditRow, 'action' | 'entity_type' | 'entity_id'> & Partial<AuditRow & Restrictions>;

function addEntry(event: ProjectedEvent, { rows, tenant_id }: Target, entry: Entry): void {
  const { user_id, username, ip_address, user_agent, is_api_key } = event.actor;
  const own_tenant_id = tenant_id || (event.actor.tenant_id ?? NO_TENANT);
  const isFromElsewhere = !tenant_id && (entry.tenant_id ?? own_tenant_id) !== own_tenant_id;
  rows.insert('audit_logs', {
    id: event.id,
    tenant_id: own_tenant_id,
    api_key_id: is_api_key ? user_id : null,
    revision: event.revision,
    line: 0,
    user_id,
    username,
    old_values: null,
    new_values: null,
    transaction_details: null,
    status: 'success',
    error_code: null,
    error_message: null,
    ip_address,
    user_agent,
    request_id: event.request_id,
    created_at: event.recorded_at,
    is_platform: !tenant_id,
    needs: null,
    redactions: null,
    borrower_id: entry.entity_type === 'loan' && entry.status === 'error' ? user_id : null,
    is_from_outside: user_id !== null && isFromElsewhere,
    ...entry,
  });
}

/** Every choice of one or more of the items, each in their order. */
function choicesOf(items: string[]): string[][] {
  return items.flatMap((item, index) => [
    [item],
    ...choicesOf(items.slice(index + 1)).map((others) => [item, ...others]),
  ]);
}

/** Describes an event in full, and again for each kind of reader from whom something in it is hidden. */
function withRedactions(entriesFor: (may: May) => Entry[]): Entry[] {
  const asked = new Set<string>();
  const entries = entriesFor((permission) => {
    asked.add(permission);
    return true;
  });
  if (asked.size === 0) return entries;
  const needs = [...asked];
  const versions = choicesOf(needs).map((lacks) => ({
    lacks,
    shown: entriesFor((permission) => !lacks.includes(permission)),
  }));
  return entries.map((entry, index) => {
    const redactions = versions.map(({ lacks, shown }) => {
      const { old_values, new_values, transaction_details, error_message } = shown[index] ?? {};
      return { lacks, old_values, new_values, transaction_details, error_message };
    });
    return { ...entry, needs, redactions };
  });
}

/**
 * `describe` gets the event's data with its decimals as exact numbers, to be copied into the entry. It is
 * also called without the fields that the event's schema marks with `x-needs`, and must then give the same
 * entries in the same order. `may` is for values that the schema does not describe.
 */
export function audit<Data>(
  kind: EventType<Data>,
  describe: (data: Data, may: May) => Entry | Entry[],
): Handler {
  return on(kind, (event, target) => {
    const entriesFor = (may: May): Entry[] =>
      [describe(present(kind.schema, event.data, may) as Data, may)].flat();
    for (const entry of withRedactions(entriesFor)) addEntry(event, target, entry);
  });
}

export function auditArchival(
  { events, idOf }: Archive<unknown>,
  entity_type: string,
  more?: (is_archived: boolean) => Partial<Entry>,
): Handler[] {
  return Object.entries(events).map(([action, kind]) =>
    audit(kind, (data) => ({ action, entity_type, entity_id: idOf(data), ...more?.(action === 'archived') })),
  );
}
