import type { Static, TObject, TProperties } from 'typebox';
import { defineEvent, type EventRules, type EventType, type Recorded, unconverted } from '../kernel/event.ts';
import type { State } from '../kernel/state.ts';
import { applyPosting } from '../lots/apply-posting.ts';
import { type Posted, type Posting, postingUpgrades } from '../lots/posting.ts';
import { Shape } from '../values/fields.ts';
import {
  changeDocument,
  type Document,
  type DocumentChange,
  type DocumentKind,
  type DocumentRole,
  documentRoleOf,
  type NewDocument,
  openDocument,
} from './document.ts';
import { shownDocument } from './shown.ts';

/** What an event of the lot trade does, in terms that the fold, the read models and the audit log share. */
export interface Effects {
  opened: [DocumentKind, NewDocument][];
  changed: [DocumentKind, DocumentChange][];
  posting: Posting | undefined;
  /** The lot or the document that the event is about. */
  subject: { type: string; id: string; number: string | null };
  notes: string | null;
}

export interface TradeEvent<Data = unknown, Answer = unknown> extends EventType<Data, Answer> {
  /** Its name in the audit log. */
  action: string;
  effects(data: Data): Effects;
}

interface TradeEventRules<Fields extends TProperties, Answer>
  extends EventRules<Static<TObject<Fields>>, Answer> {
  /** Its name in the audit log. */
  action: string;
  description: string;
  /**
   * A field whose schema is a document's `Opened` or `Changed` opens or changes that document. The
   * event's subject is the lot in `lot_id` or, without that field, the first document. The field
   * `posting` is applied to the lots, and `notes` is shown in the ledger and the audit log.
   */
  fields: Fields;
  /** For an event that holds only part of a list in a line: gives the change with the whole list, for the fold. */
  completeChange?(state: State, data: Static<TObject<Fields>>, change: DocumentChange): DocumentChange;
}

interface TradeData {
  [field: string]: unknown;
  lot_id?: string;
  notes?: string | null;
  posting?: Posting;
}

type DocumentField = DocumentRole & { field: string };

function documentFieldsOf(fields: TProperties): DocumentField[] {
  return Object.entries(fields).flatMap(([field, schema]) => {
    const role = documentRoleOf(schema);
    return role ? { ...role, field } : [];
  });
}

function effectsIn(data: TradeData, documentFields: DocumentField[]): Effects {
  const opened: Effects['opened'] = [];
  const changed: Effects['changed'] = [];
  let subject: Effects['subject'] | undefined;
  if (data.lot_id) subject = { type: 'lot', id: data.lot_id, number: null };
  for (const { field, kind, effect } of documentFields) {
    const document = data[field] as NewDocument | DocumentChange | null | undefined;
    if (!document) continue;
    if (effect === 'opens') opened.push([kind, document as NewDocument]);
    else changed.push([kind, document]);
    subject ??= { type: kind.name, id: document.id, number: document.number };
  }
  const openedSubject = opened.find(([, document]) => document.id === subject?.id)?.[1];
  return {
    opened,
    changed,
    posting: data.posting,
    subject: subject as Effects['subject'],
    notes: data.notes ?? openedSubject?.notes ?? null,
  };
}

/** These post a document that is open already. An allocation and a reversal leave its `posting_date` alone. */
const POSTING_ACTIONS = ['finalized', 'picked', 'posted'];

/** An event's effects as the entities and the read models keep them: with each document's `posting_date`. */
export function withPostingDates(effects: Effects, action: string): Effects {
  const { posting, subject } = effects;
  const posting_date = posting?.date ?? null;
  const postedId = POSTING_ACTIONS.includes(action) ? subject.id : undefined;
  return {
    ...effects,
    opened: effects.opened.map(([kind, document]) => [
      kind,
      kind.has_posting_date ? { ...document, posting_date } : document,
    ]),
    changed: effects.changed.map(([kind, change]) => {
      const isPosted = kind.has_posting_date && change.id === postedId;
      return [kind, isPosted ? { ...change, header: { ...change.header, posting_date } } : change];
    }),
  };
}

/** The `upgrades` of an event that has a posting and no steps of its own. */
export const upgradesOfPosting = postingUpgrades.map((upgrade) => (data: { posting: unknown }): unknown => ({
  ...data,
  posting: upgrade(data.posting),
}));

/** The same for one whose documents gained optional fields after the posting's first step. */
export const upgradesWithOwnStep = upgradesOfPosting.toSpliced(1, 0, unconverted);

/**
 * Defines an event that opens or changes documents, or posts to lots. Its fields say which, so it needs an
 * `evolve` only for anything more, and that runs last.
 */
export function tradeEvent<Fields extends TProperties, Answer>(
  rules: TradeEventRules<Fields, Answer>,
): TradeEvent<Static<TObject<Fields>>, Answer> {
  const { action, description, fields, completeChange, ...eventRules } = rules;
  const documentFields = documentFieldsOf(fields);
  const effects = (data: unknown): Effects => effectsIn(data as TradeData, documentFields);
  const eventType = defineEvent({
    upgrades: 'posting' in fields ? upgradesOfPosting : undefined,
    ...eventRules,
    schema: Shape(fields, { description }),
    evolve(state, event) {
      const { opened, changed, posting } = withPostingDates(effects(event.data), action);
      for (const [kind, document] of opened) openDocument(state, kind, document, event);
      for (const [kind, change] of changed) {
        changeDocument(state, kind, completeChange?.(state, event.data, change) ?? change, event);
      }
      if (posting) applyPosting(state, posting, event);
      eventRules.evolve?.(state, event);
    },
  });
  return Object.assign(eventType, { action, effects });
}

/** An `answer`: the document that one of the event's fields names, as the event leaves it. */
export function documentIn<Field extends string, Header, Line>(
  field: Field,
  kind: DocumentKind<Header, Line>,
): (state: State, event: Recorded<Record<Field, { id: string }>>) => Document<Header, Line> {
  return (state, { data }) => shownDocument(state, kind, data[field].id);
}

/** Adds the date of the event's own posting to an `answer`. */
export function posted<Data, Answer>(
  answer: (state: State, event: Recorded<Data>) => Answer,
): (state: State, event: Recorded<Data & { posting: Posting }>) => Posted<Answer> {
  return (state, event) => ({ ...answer(state, event), posting_date: event.data.posting.date });
}
