// The error codes that each route can give, and the responses that list them.
import { ErrorBody } from '@gudang/domain/kernel/events';
import { type ErrorCode, STATUS_BY_CODE } from '@gudang/domain/kernel/refusal';
import type { SchemaNode } from '@gudang/domain/values/fields';
import { ImportExplanation } from '@gudang/imports/answer';
import { isCommandRoute, type Route } from '../http/route.ts';
import { type Components, schemaRef } from './components.ts';
import { examples } from './examples.ts';
import { pascalCase } from './names.ts';
import { published } from './published-schema.ts';

const MEANINGS: Record<ErrorCode, string> = {
  INVALID_REQUEST: 'The body or the URL cannot be read.',
  UNAUTHORIZED: 'No valid token, or a wrong password.',
  FORBIDDEN: 'The caller may not do this.',
  NOT_FOUND: 'The request names something that this tenant does not have.',
  DUPLICATE_ENTRY: 'A code or a name is taken.',
  PRECONDITION_FAILED: '`If-Match` is stale, or was sent where there is no `ETag` to compare.',
  PAYLOAD_TOO_LARGE: 'The request, or what it would record or give, is past a size limit.',
  VALIDATION_ERROR: 'A field or a parameter is wrong or unknown. `details` names each.',
  IDEMPOTENCY_KEY_REUSED: 'The `Idempotency-Key` belongs to another request.',
  INSUFFICIENT_STOCK: 'Less is available than this would take.',
  ARCHIVED_PRODUCT: 'A product is archived.',
  INVALID_STATE:
    'A record is in a state that does not allow this, such as archived, in use or already finished.',
  LOT_ON_HOLD: 'A lot is on hold.',
  LOT_CLOSED: 'A lot has nothing left.',
  LOT_EXPIRED: 'A lot would be shipped after its expiry date.',
  OVER_RECEIPT: 'More would be received than the purchase allows.',
  ASSET_UNAVAILABLE: 'The asset is out, booked or not in service.',
  PERIOD_CLOSED: 'The date is in a closed period.',
  RATE_LIMIT_EXCEEDED: 'Too many requests. Wait for as long as `Retry-After` says.',
  INTERNAL_ERROR: 'A fault in the server. Its log has the `request_id`.',
  SERVICE_UNAVAILABLE:
    'A store is down or behind. Repeat the request after `Retry-After`, with the same key.',
};

/** A healthy server gives neither, so there is nothing to record. */
const FAULTS: Partial<Record<ErrorCode, object>> = {
  INTERNAL_ERROR: {
    message: 'Something went wrong on the server',
    details: { request_id: 'checkout-1042' },
  },
  SERVICE_UNAVAILABLE: { message: 'The database is not available', details: {} },
};

const RETRY_AFTER = {
  'Retry-After': { description: 'In seconds.', schema: { type: 'integer' }, example: 1 },
};

const ERROR_CODES = Object.keys(STATUS_BY_CODE) as ErrorCode[];

function holdsId({ format, items, oneOf = [], properties = {} }: SchemaNode): boolean {
  return (
    format === 'uuid' || [...(items ? [items] : []), ...oneOf, ...Object.values(properties)].some(holdsId)
  );
}

/** What the conventions give follows from the declaration. The route's own rules are in its `refuses`. */
function codesOf(route: Route): ErrorCode[] {
  const { method, url, access, body, refuses = [] } = route;
  const byConvention: Partial<Record<ErrorCode, boolean>> = {
    INVALID_REQUEST: method !== 'GET' || url.includes(':'),
    UNAUTHORIZED: access !== 'public',
    FORBIDDEN: access.includes(':'),
    NOT_FOUND: /:\w*id\b/.test(url) || holdsId((body ?? {}) as SchemaNode),
    PRECONDITION_FAILED: true,
    PAYLOAD_TOO_LARGE: method !== 'GET',
    VALIDATION_ERROR: true,
    IDEMPOTENCY_KEY_REUSED: isCommandRoute(route),
    RATE_LIMIT_EXCEEDED: true,
    SERVICE_UNAVAILABLE: true,
  };
  return ERROR_CODES.filter((code) => byConvention[code] || refuses.includes(code));
}

function nameOf(code: ErrorCode): string {
  return pascalCase(code.toLowerCase());
}

/** The error responses of all routes. Those with one code, and the examples, are shared. */
export class Refusals {
  readonly responses: Record<string, object> = {};
  readonly examples: Record<string, object> = {};

  constructor(components: Components) {
    const properties = { ...ErrorBody.properties, ...ImportExplanation.properties };
    const detail = published({ ...ErrorBody, properties } as SchemaNode, 'response', components.names);
    const error = { ...detail, title: 'ErrorDetail' };
    components.add({ title: 'Error', required: ['error'], properties: { error } }, 'response');
  }

  /** By status. */
  of(route: Route): Record<string, object> {
    const codes = codesOf(route);
    const responses: Record<string, object> = {};
    for (const code of codes) {
      const status = STATUS_BY_CODE[code];
      const alike = codes.filter((other) => STATUS_BY_CODE[other] === status);
      responses[status] ??= alike.length === 1 ? this.#shared(code) : this.#response(alike);
    }
    return { ...responses, default: this.#shared('INTERNAL_ERROR') };
  }

  #shared(code: ErrorCode): object {
    this.responses[nameOf(code)] ??= this.#response([code]);
    return { $ref: `#/components/responses/${nameOf(code)}` };
  }

  #response(codes: ErrorCode[]): object {
    const lines = codes.map((code) => `\`${code}\`: ${MEANINGS[code]}`);
    const isPassing = codes.includes('RATE_LIMIT_EXCEEDED') || codes.includes('SERVICE_UNAVAILABLE');
    const byCode = Object.fromEntries(codes.map((code) => [code, this.#example(code)]));
    return {
      description: lines.join('\n\n'),
      'x-error-codes': codes,
      headers: isPassing ? RETRY_AFTER : undefined,
      content: { 'application/json': { schema: schemaRef('Error'), examples: byCode } },
    };
  }

  #example(code: ErrorCode): object {
    const value = examples.refusals[code] ?? { error: { code, ...FAULTS[code] } };
    this.examples[nameOf(code)] = { summary: code, value };
    return { $ref: `#/components/examples/${nameOf(code)}` };
  }
}
