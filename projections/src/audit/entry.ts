import type { Archive } from '@gudang/domain/kernel/archival';
import type { EventType } from '@gudang/domain/kernel/event';
import { present } from '@gudang/domain/schema/present';
import { type Handler, on, type ProjectedEvent, type Target } from '../runner/projection.ts';

/** For a platform event that concerns no tenant. No query shows these entries. */
const NO_TENANT = '00000000-0000-0000-0000-000000000000';

/** As SQL, to take them out of an entry's values. */
export const BANK_FIELDS = "'{bank_name,bank_account_number}'::text[]";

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

declare module '@gudang/database/tables' {
  interface Tables {
    /** `is_platform` says that the entry came from the platform journal. */
    audit_logs: AuditRow & { is_platform: boolean };
  }
}

/** What a feature says about an event. The rest of the entry comes from the envelope. */
export type Entry = Pick<AuditRow, 'action' | 'entity_type' | 'entity_id'> & Partial<AuditRow>;

function addEntry(event: ProjectedEvent, { rows, tenant_id }: Target, entry: Entry): void {
  const { user_id, username, ip_address, user_agent, is_api_key } = event.actor;
  rows.insert('audit_logs', {
    id: event.id,
    tenant_id: tenant_id || (event.actor.tenant_id ?? NO_TENANT),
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
    ...entry,
  });
}

/** `describe` gets the event's data with its decimals as exact numbers, to be copied into the entry. */
export function audit<Data>(kind: EventType<Data>, describe: (data: Data) => Entry | Entry[]): Handler {
  return on(kind, (event, target) => {
    for (const entry of [describe(present(kind.schema, event.data) as Data)].flat())
      addEntry(event, target, entry);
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
