// A store takes 1 MiB in one append, which is less than the longest sales need as plain JSON.

import { gunzipSync, gzipSync } from 'node:zlib';
import Type, { type TObject, type TSchema } from 'typebox';
import type { Recorded } from '../kernel/event.ts';
import { assertWellFormed } from '../kernel/well-formed.ts';
import type { TradeEvent } from './trade-event.ts';

/** It leaves room for the envelope. */
const MAX_PLAIN_BYTES = 1_000_000;

const Packed = Type.String({
  description:
    'Stands alone, in place of data of more than 1,000,000 bytes: that JSON, compressed with gzip, in Base64.',
});

function withPackedForm(plain: TSchema): TSchema {
  const { properties, required, ...rest } = plain as TObject;
  return Type.Unsafe({
    ...rest,
    properties: { ...properties, packed: Packed },
    anyOf: [{ required }, { required: ['packed'] }],
  });
}

/** The fold and several read models are handed the same event. */
const plainByPacked = new WeakMap<object, unknown>();

/** An event's data in its plain form, however it is stored. */
export function unpacked<Data>(data: Data): Data {
  const stored = data as { packed?: string };
  if (stored.packed === undefined) return data;
  if (!plainByPacked.has(stored)) {
    const json = gunzipSync(Buffer.from(stored.packed, 'base64')).toString();
    plainByPacked.set(stored, JSON.parse(json));
  }
  return plainByPacked.get(stored) as Data;
}

export function withUnpackedData<Event extends Recorded>(event: Event): Event {
  return { ...event, data: unpacked(event.data) };
}

/** The same event type, but one whose data is stored compressed if it would not fit otherwise. */
export function packedIfLong<Data, Answer>(plain: TradeEvent<Data, Answer>): TradeEvent<Data, Answer> {
  const kind: TradeEvent<Data, Answer> = {
    ...plain,
    schema: withPackedForm(plain.schema),
    of(data) {
      const json = JSON.stringify(data);
      if (Buffer.byteLength(json) <= MAX_PLAIN_BYTES) return { kind, data };
      // The writer's own check cannot see inside.
      assertWellFormed(plain.of(data));
      return { kind, data: { packed: gzipSync(json, { level: 1 }).toString('base64') } };
    },
    effects: (data) => plain.effects(unpacked(data)),
    evolve: (state, event) => plain.evolve?.(state, withUnpackedData(event)),
    answer: (state, event) => plain.answer?.(state, withUnpackedData(event)) as Answer,
  };
  return kind;
}
