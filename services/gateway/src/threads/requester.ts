import { unavailable } from '@gudang/domain/kernel/refusal';
import type { Call } from '../http/call.ts';
import type { Requester } from './fair-queue.ts';

/** For a job whose result is of use only while the call's client is still there. */
export function requesterOf({ tenant_id, reply }: Call): Requester {
  const leaving = new AbortController();
  const leave = (): void => leaving.abort(unavailable('The client left before its file was made'));
  if (reply.raw.destroyed) leave();
  else reply.raw.once('close', leave);
  return {
    tenant_id,
    signal: leaving.signal,
    onMissingCharacters: (codePoints) => void reply.header('gudang-missing-characters', codePoints),
  };
}
