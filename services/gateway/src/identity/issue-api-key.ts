import { storeApiKeySecret } from '@gudang/database/api-key-secrets';
import { newToken } from '@gudang/database/secret-tokens';
import { ApiKeyFields, createApiKey } from '@gudang/domain/identity/api-keys';
import { Nullable, Shape } from '@gudang/domain/values/fields';
import { PLATFORM } from '@gudang/journal/names';
import { ApiKeyResource, showApiKey } from '@gudang/projections/identity/api-key-queries';
import Type, { type Static } from 'typebox';
import { v7 as uuid } from 'uuid';
import type { Call } from '../http/call.ts';
import { API_KEY_PREFIX } from './authenticator.ts';
import { roleChoice } from './schemas.ts';

export const ApiKeyRequest = Shape({
  name: ApiKeyFields.properties.name,
  rate_limit: Type.Optional(ApiKeyFields.properties.rate_limit),
  ...roleChoice,
});

export const IssuedApiKey = Shape({
  ...ApiKeyResource.properties,
  key: Nullable(
    Type.String({ description: 'Shown once: null when an idempotency key repeats this answer.' }),
  ),
});

/** Stores the secret's hash, and then runs the command that names it, so that the secret enters no journal. */
export async function issueApiKey(
  call: Call,
  request: Static<typeof ApiKeyRequest>,
): Promise<Static<typeof IssuedApiKey>> {
  const api_key_id = uuid();
  const secret = API_KEY_PREFIX + newToken();
  await storeApiKeySecret(call.services.database.db, api_key_id, secret);
  const key = await call.executeOn(
    PLATFORM,
    createApiKey({ ...request, api_key_id, by: call.principal.bearer }),
  );
  call.reply.header('cache-control', 'no-store');
  const resource = await showApiKey(call, key);
  const isNew = key.id === api_key_id;
  return { ...resource, key: isNew ? secret : null };
}
