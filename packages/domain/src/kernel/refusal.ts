/** Every error code of the API, with its HTTP status. */
export const STATUS_BY_CODE = {
  INVALID_REQUEST: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  DUPLICATE_ENTRY: 409,
  PRECONDITION_FAILED: 412,
  PAYLOAD_TOO_LARGE: 413,
  VALIDATION_ERROR: 422,
  IDEMPOTENCY_KEY_REUSED: 422,
  INSUFFICIENT_STOCK: 422,
  ARCHIVED_PRODUCT: 422,
  INVALID_STATE: 422,
  LOT_ON_HOLD: 422,
  LOT_CLOSED: 422,
  LOT_EXPIRED: 422,
  OVER_RECEIPT: 422,
  ASSET_UNAVAILABLE: 422,
  PERIOD_CLOSED: 422,
  RATE_LIMIT_EXCEEDED: 429,
  INTERNAL_ERROR: 500,
  SERVICE_UNAVAILABLE: 503,
} as const;

export type ErrorCode = keyof typeof STATUS_BY_CODE;

/** A "no" that the user is meant to read. Thrown by a decision, it is journaled. */
export class Refusal extends Error {
  readonly code: ErrorCode;
  readonly details: Record<string, unknown>;

  constructor(code: ErrorCode, message: string, details: Record<string, unknown> = {}, cause?: unknown) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.details = details;
  }
}

export function notFound(kind: string, id: string): Refusal {
  return new Refusal('NOT_FOUND', `No ${kind.replaceAll('_', ' ')} has the id ${id}`, { [`${kind}_id`]: id });
}

export function invalid(problems: Record<string, string[]>): Refusal {
  const [field, messages] = Object.entries(problems)[0] ?? [];
  const others = Object.keys(problems).length - 1;
  const more = others > 0 ? ` (and ${others} more)` : '';
  return new Refusal('VALIDATION_ERROR', `Validation failed: ${field} ${messages?.[0]}${more}`, problems);
}

export function duplicate(field: string, value?: string): Refusal {
  const subject = value === undefined ? field : `${field} "${value}"`;
  return new Refusal('DUPLICATE_ENTRY', `The ${subject} is already in use`, {
    [field]: ['is already in use'],
  });
}

export function unavailable(message: string, cause?: unknown): Refusal {
  return new Refusal('SERVICE_UNAVAILABLE', message, {}, cause);
}

/** Runs the rules of one line of a list, so that a refusal says which line it is about. */
export function atLine<Result>(list: string, index: number, decide: () => Result): Result {
  try {
    return decide();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.code === 'VALIDATION_ERROR') {
      const fields = Object.entries(error.details as Record<string, string[]>);
      throw invalid(Object.fromEntries(fields.map(([field, text]) => [`${list}[${index}].${field}`, text])));
    }
    const line = index + 1;
    throw new Refusal(error.code, `Line ${line}: ${error.message}`, { ...error.details, line, index });
  }
}
