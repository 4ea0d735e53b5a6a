import { isOutage } from '@gudang/database/outage';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { StoreOutage } from '@gudang/journal/stores/store';

/**
 * Wrong settings that come in the form of an outage: PgBouncer gives all its refusals one code, and
 * EventStoreDB's client has little more than a message.
 */
const WRONG_SETTING = new RegExp(
  [
    'authentication failed|no such (database|user)|unsupported startup parameter|not allowed|SSL required',
    'UNAUTHENTICATED|PERMISSION_DENIED|access.?denied|password',
    'wrong version number|tls=false|certificate',
    'ENOTFOUND',
  ].join('|'),
  'i',
);

function withCauses(error: unknown): Error[] {
  return error instanceof Error ? [error, ...withCauses(error.cause)] : [];
}

function isWrongSetting({ message, syscall }: NodeJS.ErrnoException): boolean {
  // A URL may name files, such as a certificate's.
  return syscall === 'open' || WRONG_SETTING.test(message);
}

function isStoreAway(error: Error): boolean {
  if (error instanceof Refusal) return error.code === 'SERVICE_UNAVAILABLE';
  return error instanceof StoreOutage || isOutage(error);
}

/** Whether a start that failed like this may succeed later, with the same settings. */
export function mayPass(error: unknown): boolean {
  const errors = withCauses(error);
  return errors.some(isStoreAway) && !errors.some(isWrongSetting);
}
