// Where a list of happenings comes from: the journal, or the movements and the audit log that more roles may read.
import { minus } from '@gudang/domain/values/decimal';
import type { Answer } from '../api/answers.ts';
import { type Query, withQuery } from '../api/request.ts';
import { get, request } from '../api/sign-in.ts';
import { tell } from '../sentences/tell.ts';
import type { Part, StoredEvent, Telling } from '../sentences/telling.ts';
import { fieldChanges } from '../sentences/words.ts';
import { dayIn, digitsOf, inWords } from '../ui/format.ts';

const PAGE = 50;

export interface Entry {
  id: string;
  revision?: number;
  at: string;
  /** Undefined where the source does not say who acted. */
  who?: { name: string; id?: string | null };
  telling: Telling;
}

export interface EntryPage {
  entries: Entry[];
  /** What asks for the next page, if there is one. */
  next: number | undefined;
  /** The journal's last revision when the page was read. */
  head?: number;
}

export type Source = (next: number | undefined, signal: AbortSignal) => Promise<EntryPage>;

export function entryOf(event: StoredEvent, timezone: string, aboutId?: string): Entry {
  const { id, revision, recorded_at, actor } = event;
  const name = actor.username ?? (actor.user_id ? 'Someone' : 'Gudang');
  const who = { name: actor.is_api_key ? `${name} (key)` : name, id: actor.user_id };
  return {
    id,
    revision,
    at: recorded_at,
    who,
    telling: tell(event, { aboutId, recordedDay: dayIn(timezone, recorded_at) }),
  };
}

export function journalSource(filters: Query, timezone: string): Source {
  return async (next, signal) => {
    const query = { ...filters, before: next ?? filters.before, limit: PAGE };
    const response = await request(withQuery('/events/latest', query), { signal });
    // Not `parseExact`: an event's decimals are strings.
    const page: { data: StoredEvent[]; next: number; has_more: boolean } = await response.json();
    return {
      entries: page.data.map((event) => entryOf(event, timezone, filters.entity_id?.toString())),
      next: page.has_more ? page.next : undefined,
      head: Number(response.headers.get('gudang-revision')),
    };
  };
}

function listSource<Item>(path: string, query: Query, toEntry: (item: Item) => Entry): Source {
  return async (page = 1, signal) => {
    const { data, pagination } = await get<{ data: Item[]; pagination: { has_next: boolean } }>(
      withQuery(path, { ...query, page, limit: PAGE }),
      signal,
    );
    return { entries: data.map(toEntry), next: pagination.has_next ? page + 1 : undefined };
  };
}

const MOVEMENT_VERBS = { in: 'took in ', out: 'took out ', adjustment: 'adjusted the stock by ' };

export function productMovementSource(product_id: string): Source {
  return listSource(
    '/stock/history',
    { product_id },
    (movement: Answer<'/stock/history'>['data'][number]) => {
      const { transaction_type, quantity, warehouse_id, reference, reversal_of } = movement;
      const deed: Part[] = [MOVEMENT_VERBS[transaction_type], { figure: quantity }];
      if (warehouse_id) deed.push(' at ', { id: warehouse_id });
      if (reference) deed.push(' for ', { text: reference });
      deed.push(', dated ', { date: movement.transaction_date });
      const changes = [
        { label: ['Stock'], from: { figure: movement.previous_stock }, to: { figure: movement.new_stock } },
      ];
      return {
        id: movement.id,
        at: movement.created_at,
        who: { name: movement.created_by.username ?? 'Gudang' },
        telling: {
          deed,
          changes,
          remark: movement.notes,
          tone: reversal_of ? 'reversal' : undefined,
        },
      };
    },
  );
}

export function lotMovementSource(id: string): Source {
  return listSource(
    `/lots/${id}/movements`,
    {},
    (movement: Answer<'/lots/{id}/movements'>['data'][number]) => {
      const { reference_id, reference_number, reversal_of } = movement;
      const change = digitsOf(movement.qty_change);
      const after = digitsOf(movement.qty_after);
      const deed: Part[] = [inWords(movement.movement_type)];
      if (change !== '0') deed.push(': ', { figure: change });
      if (reference_number) deed.push(' by ', { id: reference_id, name: reference_number });
      deed.push(', dated ', { date: movement.transaction_date });
      const changes = [
        { label: ['Quantity'], from: { figure: minus(after, change) }, to: { figure: after } },
      ];
      return {
        id: movement.id,
        at: movement.created_at,
        telling: {
          deed,
          changes,
          remark: movement.notes,
          tone: reversal_of ? 'reversal' : undefined,
        },
      };
    },
  );
}

function withoutStamps(values: object): object {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !/^id$|_by$|_at$/.test(name)));
}

export function auditSource(entity_id: string): Source {
  return listSource('/audit-logs', { entity_id }, (entry: Answer<'/audit-logs'>['data'][number]) => {
    const isRefused = entry.status === 'error';
    const action = inWords(entry.action).toLowerCase();
    return {
      id: entry.id,
      at: entry.created_at,
      who: { name: entry.user?.username ?? 'Gudang' },
      telling: {
        deed: [isRefused ? `was refused: not ${action}` : action],
        changes: isRefused ? [] : fieldChanges(entry.old_values ?? {}, withoutStamps(entry.new_values ?? {})),
        remark: entry.error_message,
        tone: isRefused ? 'refusal' : undefined,
      },
    };
  });
}
