import { Refusal } from '@gudang/domain/kernel/refusal';
import { inputReader } from '@gudang/domain/schema/read-input';
import { journalOf } from '@gudang/journal/names';
import type { TObject } from 'typebox';
import type { Call } from './call.ts';
import type { Route } from './route.ts';

type BodyReader = (sent: unknown, call: Call, params: { id?: string }) => unknown;

/** The state is read only for a body that the route's `strict_body` refuses, so others do not wait for it. */
export function bodyReader({ strict_body, resource, response }: Route, schema: TObject): BodyReader {
  const read = inputReader(schema, resource ?? response);
  if (!strict_body) return read;
  const readStrictly = inputReader(strict_body.schema, resource ?? response);
  return async (sent, call, { id }) => {
    try {
      return readStrictly(sent);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const writer = call.services.writers.of(journalOf(call.tenant_id));
      const isWaived = await writer.readLatest((state) => strict_body.isWaived(state, sent, id));
      if (!isWaived) throw error;
      return read(sent);
    }
  };
}
