// Sends a story's requests, and keeps the first that each route answered and the first refusal of each code.
import assert from 'node:assert';
import { createHash } from 'node:crypto';
import { features } from '@gudang/gateway/features';
import { apiAt } from '../support/api.ts';
import { matchPath } from '../support/routes.ts';

const MINUTE_MS = 60_000;
/** Of a file with many lines, the example shows the first. */
const SHOWN_LINES = 3;

const SECRETS = {
  token: 'the-token',
  access_token: 'the-token',
  refresh_token: 'the-refresh-token',
  key: 'the-api-key',
  secret: 'whsec_the-signing-secret',
  public_key: '-----BEGIN PUBLIC KEY-----\n…\n-----END PUBLIC KEY-----\n',
  signature: 'the-signature',
  full_signature: 'the-full-signature',
};

const routes = features.flatMap((feature) => feature.routes);

/** Puts a value that is the same in every run in the place of each that a pattern finds. Equal ones stay equal. */
function steadied(text, pattern, fromDigest) {
  const numbers = new Map();
  return text.replace(pattern, (found) => {
    if (!numbers.has(found)) numbers.set(found, numbers.size);
    return fromDigest(
      createHash('sha256')
        .update(`${pattern} ${numbers.get(found)}`)
        .digest('hex'),
    );
  });
}

function withoutChance(recorded) {
  const text = JSON.stringify(recorded, (key, value) =>
    typeof value === 'string' && Object.hasOwn(SECRETS, key) ? SECRETS[key] : value,
  );
  const asId = (hex) =>
    `019e160d-${hex.slice(0, 4)}-7${hex.slice(4, 7)}-8${hex.slice(7, 10)}-${hex.slice(10, 22)}`;
  const withIds = steadied(text, /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, asId);
  const withHashes = steadied(withIds, /\b[\da-f]{64}\b/g, (hex) => hex);
  return JSON.parse(withHashes.replace(/http:\/\/127\.0\.0\.1:\d+/g, 'https://shop.example.com'));
}

function queryOf(route, target) {
  const given = [...new URLSearchParams(target.split('?')[1])];
  const isNumber = (name) => route.query.properties[name].type === 'integer';
  return Object.fromEntries(given.map(([name, value]) => [name, isNumber(name) ? Number(value) : value]));
}

function answerOf({ headers, body, text }) {
  if (!/csv|ndjson/.test(headers.get('content-type'))) return body;
  const lines = text.replace('\ufeff', '').split(/(?<=\n)/);
  return lines.slice(0, SHOWN_LINES).join('');
}

export function recorder(url, clock) {
  const operations = {};
  const refusals = {};

  function keep(method, target, body, response) {
    const candidates = routes.filter((route) => route.method === method);
    const { template, values } = matchPath(
      candidates.map((route) => route.url),
      target,
    );
    const route = candidates.find((one) => one.url === template);
    operations[`${method} ${template}`] ??= {
      parameters: { ...values, ...queryOf(route, target) },
      body: body instanceof FormData ? undefined : body,
      answer: answerOf(response),
    };
  }

  /** A caller. Its requests must succeed, except those sent with `refused`. */
  function as(token?) {
    const api = apiAt(url, token);
    async function send(method, target, body?, headers?) {
      if (method !== 'GET') clock.set(Date.parse(clock.now()) + MINUTE_MS);
      const response = await api.send(method, target, body, headers);
      assert.ok(response.status < 300, `${method} ${target} gave ${response.text}`);
      keep(method, target, body, response);
      return response.body;
    }
    return {
      /** For what sets the scene, and is no example. */
      aside: api,
      get: (target) => send('GET', target),
      post: (target, body?, headers?) => send('POST', target, body, headers),
      put: (target, body) => send('PUT', target, body),
      patch: (target) => send('PATCH', target),
      delete: (target, body?) => send('DELETE', target, body),
      async refused(code, method, target, body?, headers?) {
        const response = await api.send(method, target, body, headers);
        assert.equal(response.body.error?.code, code, `${method} ${target} gave ${response.text}`);
        refusals[code] ??= response.body;
      },
    };
  }

  return { as, examples: () => withoutChance({ operations, refusals }) };
}
