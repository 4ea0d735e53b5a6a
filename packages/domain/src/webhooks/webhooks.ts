import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, type Recorded } from '../kernel/event.ts';
import { Refusal } from '../kernel/refusal.ts';
import { amend, defineEntity, find, mustGet, type State } from '../kernel/state.ts';
import { Id, Instant, Nullable, Shape } from '../values/fields.ts';

const MAX_WEBHOOKS = 20;

const NewWebhook = Shape(
  {
    id: Id,
    origin: Type.String({ description: 'Of its URL. The rest may hold a secret, so the journal does not.' }),
    event_types: Type.Array(Type.String()),
  },
  { description: 'A webhook was added. It gets the events that follow this one.' },
);
type NewWebhook = Static<typeof NewWebhook>;

export const Webhook = Shape({
  ...NewWebhook.properties,
  created_at: Instant,
  created_by: Nullable(Id),
  deleted_at: Nullable(Instant),
});
export type Webhook = Static<typeof Webhook>;

export const Webhooks = defineEntity<Webhook>('webhook');

/** The ids of those that are not deleted, under the key ''. */
const LiveWebhooks = defineEntity<string[]>('live_webhooks');

export function createdWebhook({ data, recorded_at, actor }: Recorded<NewWebhook>): Webhook {
  return { ...data, created_at: recorded_at, created_by: actor.user_id, deleted_at: null };
}

function liveIds(state: State): string[] {
  return state.get(LiveWebhooks, '') ?? [];
}

export function liveWebhooks(state: State): Webhook[] {
  const ids = liveIds(state);
  state.preload(Webhooks, ids);
  return ids.map((id) => mustGet(state, Webhooks, id));
}

function answer(state: State, { data }: Recorded<{ id: string }>): Webhook {
  return mustGet(state, Webhooks, data.id);
}

export const WebhookCreated = defineEvent({
  type: 'WebhookCreated',
  schema: NewWebhook,
  evolve(state, event) {
    state.set(Webhooks, event.data.id, createdWebhook(event));
    state.set(LiveWebhooks, '', [...liveIds(state), event.data.id]);
  },
  answer,
});

export const WebhookDeleted = defineEvent({
  type: 'WebhookDeleted',
  schema: Shape(
    { id: Id },
    { description: 'A webhook was deleted. What it had not been sent yet is dropped.' },
  ),
  evolve(state, { data, recorded_at }) {
    amend(state, Webhooks, data.id, { deleted_at: recorded_at });
    state.set(
      LiveWebhooks,
      '',
      liveIds(state).filter((id) => id !== data.id),
    );
  },
  answer,
});

export const createWebhook = defineCommand({
  action: 'created',
  entity_type: 'webhook',
  attempt: NewWebhook,
  decide(webhook: NewWebhook, state): Decision<Webhook> {
    if (liveIds(state).length >= MAX_WEBHOOKS) {
      throw new Refusal('INVALID_STATE', `A tenant may have ${MAX_WEBHOOKS} webhooks`);
    }
    return WebhookCreated.of(webhook);
  },
});

export const deleteWebhook = defineCommand({
  action: 'deleted',
  entity_type: 'webhook',
  decide({ id }: { id: string }, state): Decision<Webhook> {
    const webhook = find(state, Webhooks, id);
    return webhook.deleted_at ? { unchanged: webhook } : WebhookDeleted.of({ id });
  },
});
