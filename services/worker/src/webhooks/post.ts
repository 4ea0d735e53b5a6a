import { createHmac } from 'node:crypto';
import { type LookupAddress, lookup } from 'node:dns';
import http from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { isPrivateHost, isPublicAddress } from '@gudang/domain/webhooks/addresses';
import type { Answer } from '@gudang/domain/webhooks/answers';

const TIMEOUT_MS = 10_000;
const PRIVATE = 'The address is private, and GUDANG_WEBHOOK_ALLOW_PRIVATE is off';

/** The addresses that are checked are the ones connected to, so a name cannot change in between. */
const publicLookup: LookupFunction = (hostname, options, done) =>
  lookup(hostname, { ...options, all: true }, (error, found) => {
    if (error) return done(error, '');
    if (!found.every(({ address }) => isPublicAddress(address))) return done(new Error(PRIVATE), '');
    const { address, family } = found[0] as LookupAddress;
    return options.all ? done(null, found) : done(null, address, family);
  });

export interface Message {
  id: string;
  url: string;
  secret: string;
  payload: string;
}

/** Posts a message as Standard Webhooks specifies. No redirect is followed. */
export function post(
  { id, url, secret, payload }: Message,
  allowsPrivate: boolean,
  signal: AbortSignal,
): Promise<Answer> {
  const target = new URL(url);
  if (!allowsPrivate && isPrivateHost(target.hostname)) return Promise.reject(new Error(PRIVATE));
  const timestamp = Math.floor(Date.now() / 1000);
  const key = Buffer.from(secret.slice('whsec_'.length), 'base64');
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Gudang',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${payload}`).digest('base64')}`,
  };
  const options = {
    method: 'POST',
    headers,
    signal,
    agent: false,
    lookup: allowsPrivate ? undefined : publicLookup,
  };
  return new Promise((resolve, reject) => {
    const request = (target.protocol === 'https:' ? https : http).request(target, options, (response) => {
      resolve({ status: response.statusCode ?? 0, retry_after: response.headers['retry-after'] });
      response.destroy();
    });
    const timer = setTimeout(() => request.destroy(new Error(`No answer in ${TIMEOUT_MS} ms`)), TIMEOUT_MS);
    request.on('error', reject);
    request.on('close', () => {
      clearTimeout(timer);
      // An answer that switches protocols closes the request with neither a response nor an error.
      reject(new Error('The connection closed without an answer'));
    });
    request.end(payload);
  });
}
