import { revokeApiKey } from '@gudang/domain/identity/api-keys';
import { PLATFORM } from '@gudang/journal/names';
import {
  ApiKeyResource,
  apiKeyList,
  listApiKeys,
  showApiKey,
} from '@gudang/projections/identity/api-key-queries';
import { identityProjection } from '@gudang/projections/identity/projection';
import { PageOf } from '@gudang/projections/queries/list';
import { type Feature, route } from '../http/route.ts';
import { ApiKeyRequest, IssuedApiKey, issueApiKey } from './issue-api-key.ts';

export const apiKeys: Feature = {
  tag: 'API keys',
  description: 'Tokens for programs, each with a role, which last until they are revoked.',
  schemas: { ApiKey: ApiKeyResource, IssuedApiKey },
  routes: [
    route({
      method: 'GET',
      url: '/api-keys',
      summary: 'List API keys, without their secrets',
      access: 'api_keys:read',
      reads: [identityProjection],
      query: apiKeyList.query,
      response: PageOf(ApiKeyResource),
      handle: (call, { query }) => listApiKeys(call, query),
    }),
    route({
      method: 'POST',
      url: '/api-keys',
      summary: 'Create an API key, to be sent as a bearer token',
      access: 'api_keys:write',
      body: ApiKeyRequest,
      status: 201,
      response: IssuedApiKey,
      handle: (call, { body }) => issueApiKey(call, body),
    }),
    route({
      method: 'DELETE',
      url: '/api-keys/:id',
      summary: 'Revoke an API key',
      access: 'api_keys:write',
      response: ApiKeyResource,
      async handle(call, { params }) {
        const key = await call.executeOn(PLATFORM, revokeApiKey({ ...params, by: call.principal.bearer }));
        return showApiKey(call, key);
      },
    }),
  ],
};
