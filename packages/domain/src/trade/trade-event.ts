import type { Static, TObject, TProperties } from 'typebox';
import { defineEvent, type EventType, type Recorded } from '../kernel/event.ts';
import { mustGet, type State, type WritableState } from '../kernel/state.ts';
import { applyPosting, type Posting } from '../lots/posting.ts';
import { Shape } from '../values/fields.ts';
import {
  changeDocument,
  type Document,
  type DocumentChange,
  type DocumentKind,
  type NewDocument,
  openDocument,
} from './document.ts';
import { documentKinds } from './kinds.ts';

/** What an event of the lot trade does, in terms that the fold, the read models and the audit log share. */
export interface Effects {
  opened: [DocumentKind, NewDocument][];
  changed: [DocumentKind, DocumentChange][];
  posting: Posting | undefined;
  /** The document that the event is about or, if there is none, the lot. */
  subject: { type: string; id: string; number: string | null };
  notes: string | null;
}

export interface TradeEvent<Data = unknown, Answer = unknown> extends EventType<Data, Answer> {
  /** Its name in the audit log. */
  action: string;
  effects(data: Data): Effects;
}

/** An event's fields are named after the documents that they open or change; the first is its subject. */
export function tradeEvent<Fields extends TProperties, Answer>(
  [type, action, description]: [string, string, string],
  fields: Fields,
  answer: (state: State, event: Recorded<Static<TObject<Fields>>>) => Answer,
  evolveMore?: (state: WritableState, event: Recorded<Static<TObject<Fields>>>) => void,
): TradeEvent<Static<TObject<Fields>>, Answer> {
  const kinds = Object.keys(fields).flatMap((field) => documentKinds.filter(({ name }) => name === field));
  function effects(given: unknown): Effects {
    const data = given as Record<string, never>;
    const parts = kinds.flatMap((kind): [DocumentKind, NewDocument][] =>
      data[kind.name] ? [[kind, data[kind.name] as never]] : [],
    );
    const [kind, first] = parts[0] ?? [];
    return {
      opened: parts.filter(([one]) => fields[one.name] === one.Opened),
      changed: parts.filter(([one]) => fields[one.name] !== one.Opened) as never,
      posting: data.posting,
      subject:
        kind && first
          ? { type: kind.name, id: first.id, number: first.number }
          : { type: 'lot', id: data.lot_id ?? '', number: null },
      notes: data.notes ?? first?.notes ?? null,
    };
  }
  const kind = defineEvent({
    type,
    schema: Shape(fields, { description }),
    evolve(state, event) {
      const { opened, changed, posting } = effects(event.data);
      for (const [one, document] of opened) openDocument(state, one, document, event);
      for (const [one, change] of changed) changeDocument(state, one, change, event);
      if (posting) applyPosting(state, posting, event);
      evolveMore?.(state, event);
    },
    answer,
  });
  return Object.assign(kind, { action, effects });
}

export function theDocument<Header, Line>(
  kind: DocumentKind<Header, Line>,
): (state: State, event: Recorded) => Document<Header, Line> {
  return (state, { data }) =>
    mustGet(state, kind.entity, (data as Record<string, { id: string }>)[kind.name]?.id ?? '');
}
