// What an endpoint's answer means for the next call, after Standard Webhooks. `chance` is from 0 to 1.
import { DateTime } from 'luxon';

/** The endpoint wants no more messages. */
export const GONE = 410;

/** At doubling intervals from one second, these span about a day and a half. */
export const MAX_ATTEMPTS = 18;

const OVERLOADED = [429, 502, 504];
const MAX_RETRY_AFTER_MS = 86_400_000;
/** Short, because new messages wait for it too, and the endpoint did not ask for it. */
const MAX_SLOWDOWN_MS = 60_000;

export interface Answer {
  status: number;
  retry_after: string | undefined;
}

export function isAccepted({ status }: Answer): boolean {
  return status >= 200 && status < 300;
}

/** Up to a quarter more or less, so that messages which failed together do not come back together. */
function withJitter(delay_ms: number, chance: number): number {
  return Math.round(delay_ms * (0.75 + chance / 2));
}

export function retryDelayMs(earlierAttempts: number, chance: number): number {
  return withJitter(1000 * 2 ** earlierAttempts, chance);
}

/** NaN if the header is neither seconds nor a date. */
function retryAfterMs(header: string, now: string): number {
  if (/^\d+(\.\d+)?$/.test(header)) return Math.ceil(Number(header) * 1000);
  return DateTime.fromHTTP(header).toMillis() - Date.parse(now);
}

/** For how long the whole endpoint is left alone after this answer: 0 if it is not. */
export function pauseMs(answer: Answer, earlierPauses: number, now: string, chance: number): number {
  if (isAccepted(answer) || answer.status === GONE) return 0;
  const asked_ms = retryAfterMs(answer.retry_after ?? '', now);
  if (asked_ms > 0) return Math.min(asked_ms, MAX_RETRY_AFTER_MS);
  if (!OVERLOADED.includes(answer.status)) return 0;
  return withJitter(Math.min(1000 * 2 ** earlierPauses, MAX_SLOWDOWN_MS), chance);
}
