// A store takes 1 MiB in one append, which is less than the longest sales need as plain JSON.

import { gunzipSync, gzipSync } from 'node:zlib';
import Type, { type TObject, type TSchema } from 'typebox';
import type { Fact, Recorded } from '../kernel/event.ts';
import { assertWellFormed } from '../kernel/well-formed.ts';
import type { TradeEvent } from './trade-event.ts';

/** It leaves room for the envelope. */
const MAX_PLAIN_BYTES = 1_000_000;

const Packed = Type.String({
  description:
    "Stands alone, where a command's data is more than 1,000,000 bytes: this event's JSON, compressed with gzip, in Base64.",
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

const packers = new WeakMap<object, (data: unknown) => Fact>();

/** Packs the last of a command's facts, if its type can be, where they would not fit in one append together. */
export function fitted<Answer>(earlier: Fact[], last: Fact<Answer>): [...Fact[], Fact<Answer>] {
  const pack = packers.get(last.kind);
  if (!pack || unpacked(last.data) !== last.data) return [...earlier, last];
  const bytes = Buffer.byteLength(JSON.stringify([...earlier, last].map(({ data }) => data)));
  return [...earlier, bytes > MAX_PLAIN_BYTES ? (pack(last.data) as Fact<Answer>) : last];
}

/** The same event type, but one whose data is stored compressed if it would not fit otherwise. */
export function packedIfLong<Data, Answer>(plain: TradeEvent<Data, Answer>): TradeEvent<Data, Answer> {
  function pack(data: unknown): Fact<Answer> {
    // The writer's own check cannot see inside.
    assertWellFormed(plain.of(data as Data));
    return { kind, data: { packed: gzipSync(JSON.stringify(data), { level: 1 }).toString('base64') } };
  }
  const kind: TradeEvent<Data, Answer> = {
    ...plain,
    schema: withPackedForm(plain.schema),
    of: (data) => (Buffer.byteLength(JSON.stringify(data)) > MAX_PLAIN_BYTES ? pack(data) : { kind, data }),
    effects: (data) => plain.effects(unpacked(data)),
    evolve: (state, event) => plain.evolve?.(state, withUnpackedData(event)),
    answer: (state, event) => plain.answer?.(state, withUnpackedData(event)) as Answer,
  };
  packers.set(kind, pack);
  return kind;
}
