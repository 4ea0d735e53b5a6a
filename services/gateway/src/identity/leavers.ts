// Putting someone out, and the keys and webhooks that they leave behind.

import { isKeyMadeBy } from '@gudang/domain/identity/key-makers';
import {
  hasLeft,
  type Leaver,
  revokeLeaversKeys,
  tenantsLeft,
  workingKeysOf,
} from '@gudang/domain/identity/leavers';
import { removeMember } from '@gudang/domain/identity/manage-users';
import { ApiKeys, forbidden, lacking } from '@gudang/domain/identity/principal';
import { covers, roleById, SUPERADMIN } from '@gudang/domain/identity/roles';
import { isReachable } from '@gudang/domain/identity/tenants';
import { mustGet, type State } from '@gudang/domain/kernel/state';
import { Id, Shape } from '@gudang/domain/values/fields';
import { deleteWebhook, liveWebhooks } from '@gudang/domain/webhooks/webhooks';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { ApiKeyResource, apiKeyResource } from '@gudang/projections/identity/api-key-queries';
import { UserResource } from '@gudang/projections/identity/user-resource';
import { showWebhook } from '@gudang/projections/webhooks/queries';
import { WebhookResource } from '@gudang/projections/webhooks/resource';
import Type, { type Static } from 'typebox';
import type { Call } from '../http/call.ts';

/** Taken in the body and in the query alike. */
export const Revocation = Shape({
  revoke_credentials: Type.Optional(
    Type.Boolean({ description: 'Also ends the API keys and webhooks that the user made.' }),
  ),
});
type Revocation = Static<typeof Revocation>;

const Credentials = Shape({
  api_keys: Type.Array(ApiKeyResource, { 'x-needs': 'api_keys:read' }),
  webhooks: Type.Array(Shape({ ...WebhookResource.properties, tenant_id: Id }), {
    'x-needs': 'webhooks:read',
  }),
});
type Credentials = Static<typeof Credentials>;

export const LeftBehind = Shape({
  credentials: Shape(Credentials.properties, { description: 'What the user made, and still works.' }),
  revoked_credentials: Shape(Credentials.properties, { description: 'What this request ended.' }),
});
type LeftBehind = Static<typeof LeftBehind>;

/** A user, with what they leave behind if the request put them out. */
export const LeavingUser = Shape({ ...UserResource.properties, ...Type.Partial(LeftBehind).properties });

const NONE: Credentials = { api_keys: [], webhooks: [] };

export function asksToRevoke({ query, body }: { query: Revocation; body: Revocation }): boolean {
  return query.revoke_credentials === true || body.revoke_credentials === true;
}

function readPlatform<Result>(call: Call, query: (state: State) => Result): Promise<Result> {
  return call.services.writers.of(PLATFORM).readLatest(query);
}

// These read the journals' entities and no read model, so that someone can be put out while no worker runs.

function keysOf(call: Call, leaver: Leaver): Promise<Credentials['api_keys']> {
  return readPlatform(call, (state) => workingKeysOf(state, leaver).map((key) => apiKeyResource(state, key)));
}

async function webhooksOf(call: Call, leaver: Leaver): Promise<Credentials['webhooks']> {
  const webhooks: Credentials['webhooks'] = [];
  for (const tenant_id of await readPlatform(call, (state) => tenantsLeft(state, leaver))) {
    const live = await call.services.writers.of(journalOf(tenant_id)).readLatest(liveWebhooks);
    const theirs = await readPlatform(call, (state) =>
      live.filter(
        ({ created_by }) =>
          created_by === leaver.id || (created_by && isKeyMadeBy(state, created_by, leaver.id)),
      ),
    );
    for (const webhook of theirs) webhooks.push({ ...(await showWebhook(call, webhook)), tenant_id });
  }
  return webhooks;
}

/** Asks for the rights that ending each one by its own route would need, before anything is changed. */
async function refuseRevokingBeyondRights(call: Call, leaver: Leaver): Promise<void> {
  const keyRoles = await readPlatform(call, (state) =>
    workingKeysOf(state, leaver).map(({ role_id }) => roleById(state, role_id)),
  );
  if (keyRoles.length > 0 && !call.may('api_keys:write')) await call.deny(lacking('api_keys:write'));
  const higher = keyRoles.find((role) => !covers(call.principal.role, role));
  if (higher)
    await call.deny(
      forbidden(`This user made a key whose role, ${higher.name}, holds rights that you do not`),
    );
  if (!call.may('webhooks:write') && (await webhooksOf(call, leaver)).length > 0)
    await call.deny(lacking('webhooks:write'));
}

/** Those of `keys` that no longer work. */
function endedAmong(call: Call, keys: Credentials['api_keys']): Promise<Credentials['api_keys']> {
  return readPlatform(call, (state) =>
    keys
      .map(({ id }) => apiKeyResource(state, mustGet(state, ApiKeys, id)))
      .filter(({ is_active }) => !is_active),
  );
}

/** The keys go first, so that none of them can add a webhook afterwards. */
async function revoke(call: Call, leaver: Leaver): Promise<Credentials> {
  const keys = await keysOf(call, leaver);
  let hasMore = keys.length > 0;
  while (hasMore) hasMore = (await call.executeAside(PLATFORM, revokeLeaversKeys(leaver))) !== null;
  const api_keys = await endedAmong(call, keys);

  const webhooks: Credentials['webhooks'] = [];
  for (const { id, tenant_id } of await webhooksOf(call, leaver)) {
    const deleted = await call.executeAside(journalOf(tenant_id), deleteWebhook({ id }));
    webhooks.push({ ...(await showWebhook(call, deleted)), tenant_id });
  }
  return { api_keys, webhooks };
}

/**
 * Keys and webhooks are in different journals, so no one append can end them all. Each step does only what is
 * left to do, and so the same request finishes the work after a crash.
 */
async function putOut<Answer>(
  call: Call,
  leaver: Leaver,
  revokes: boolean,
  execute: () => Promise<Answer>,
): Promise<{ answer: Answer; left: LeftBehind }> {
  if (revokes) await refuseRevokingBeyondRights(call, leaver);
  const keysBefore = await keysOf(call, leaver);
  const answer = await execute();
  // Superadmin keys stop with their maker, whether or not the request asks to revoke.
  const stopped = await endedAmong(call, keysBefore);
  // An idempotency key may repeat the answer after the user has been let in again.
  if (revokes && (await readPlatform(call, (state) => hasLeft(state, leaver)))) {
    const revoked = await revoke(call, leaver);
    const revoked_credentials = { ...revoked, api_keys: [...stopped, ...revoked.api_keys] };
    return { answer, left: { credentials: NONE, revoked_credentials } };
  }
  const api_keys = await keysOf(call, leaver);
  const webhooks = (await webhooksOf(call, leaver)).filter(({ status }) => status !== 'disabled');
  const revoked_credentials = { ...NONE, api_keys: stopped };
  return { answer, left: { credentials: { api_keys, webhooks }, revoked_credentials } };
}

/** `execute` deactivates the user. A superadmin ends the whole account, and so hears of every tenant. */
export async function deactivate(
  call: Call,
  { id, revokes }: { id: string; revokes: boolean },
  execute: () => Promise<UserResource>,
): Promise<Static<typeof LeavingUser>> {
  const tenant_id = call.principal.role === SUPERADMIN ? undefined : call.tenant_id;
  const { answer, left } = await putOut(call, { id, tenant_id }, revokes, execute);
  return { ...answer, ...left };
}

/** Undefined if the member leaves nothing behind that the caller may see. */
export async function remove(
  call: Call,
  member: { id: string; tenant_id: string },
  revokes: boolean,
): Promise<LeftBehind | undefined> {
  const command = removeMember({ ...member, may_have_left: revokes, by: call.principal.bearer });
  // The command refuses a tenant that is unknown or out of reach. Nothing may be looked up there first.
  const isInReach = await readPlatform(call, (state) => isReachable(state, call.principal, member.tenant_id));
  const { left } = await putOut(call, member, revokes && isInReach, () => call.executeOn(PLATFORM, command));
  const hasNews = Object.values(left).some(
    ({ api_keys, webhooks }) =>
      (api_keys.length > 0 && call.may('api_keys:read')) ||
      (webhooks.length > 0 && call.may('webhooks:read')),
  );
  return hasNews ? left : undefined;
}
