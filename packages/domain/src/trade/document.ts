// A document is a numbered business record with a header and lines: a purchase, a receipt, a sale.

import Type, { type Static, type TObject, type TProperties, type TSchema, type TUnsafe } from 'typebox';
import type { Context } from '../kernel/command.ts';
import type { Recorded } from '../kernel/event.ts';
import { Refusal } from '../kernel/refusal.ts';
import { Authorship, createdBy, editedBy } from '../kernel/stamps.ts';
import { defineEntity, type EntityKind, mustGet, type State, type WritableState } from '../kernel/state.ts';
import { recordOwner, refuseTaken, type UniqueField, uniqueExternalId } from '../kernel/unique.ts';
import { PostingDate } from '../lots/posting.ts';
import { Id, Notes, Nullable, type SchemaNode, Shape } from '../values/fields.ts';

type Keyed = { id: string };

export type NewDocument<Header = object, Line = object> = Keyed & {
  number: string;
  notes: string | null;
} & Header & { lines: (Keyed & Line)[] };

export type Document<Header = object, Line = object> = NewDocument<Header, Line> &
  Authorship & { posting_date?: string | null };

type ExternallyKnown = { external_id?: string | null };

/** The fields that an event sets. `new_lines` take the place of the lines that `old_line_ids` names. */
export interface DocumentChange<Header = object, Line = object> extends Keyed {
  number: string;
  header?: Partial<Header & { notes: string | null }>;
  lines?: (Keyed & Partial<Line>)[];
  new_lines?: (Keyed & Line)[];
  old_line_ids?: string[];
}

export interface DocumentKind<Header = object, Line = object> {
  name: string;
  /** What its numbers begin with. */
  prefix: string;
  /** That date follows from an event's posting, so the event's document does not hold it. */
  has_posting_date: boolean;
  entity: EntityKind<Document<Header, Line>>;
  header: TObject;
  /** Absent for a document of one line, which its header holds. */
  line: TObject | undefined;
  /** The schema of an event's field that opens such a document. */
  Opened: TUnsafe<NewDocument<Header, Line>>;
  /** The schema of an event's field that changes one. */
  Changed: TUnsafe<DocumentChange<Header, Line>>;
  /** Like `Changed`, for a user's own edit. Only that can set an `external_id`. */
  Edited: TUnsafe<DocumentChange<Header, Line>>;
  /** Absent for a kind whose header has no `external_id`. */
  externalIds: UniqueField<'external_id'> | undefined;
  /** The schema of one as the API shows it. */
  View: TUnsafe<Document<Header, Line>>;
  /** Gives an entity's or a row's lines the fields of `View` that events leave out, or that follow from others. */
  completed(document: Document<Header, Line>): Document<Header, Line>;
}

export type DocumentOf<Kind> =
  Kind extends DocumentKind<infer Header, infer Line> ? Document<Header, Line> : never;

/** What an event's field does to a document. */
export interface DocumentRole {
  kind: DocumentKind;
  effect: 'opens' | 'changes';
}

/** By the `properties` of a kind's `Opened`, `Changed` or `Edited`, which a nullable or optional copy shares with it. */
const roles = new WeakMap<object, DocumentRole>();

/** Undefined for a field that holds no document. */
export function documentRoleOf(field: TSchema): DocumentRole | undefined {
  const { properties } = field as SchemaNode;
  return properties && roles.get(properties);
}

export function defineDocument<
  Header extends TProperties,
  Line extends TProperties = Record<never, never>,
>(definition: {
  name: string;
  prefix: string;
  has_posting_date?: true;
  header: Header;
  line?: Line;
  /** What the API shows on a line beyond what is stored. */
  shown?: {
    fields?: TProperties;
    of(line: Static<TObject<Line>>, header: Static<TObject<Header>>): object;
  };
}): DocumentKind<Static<TObject<Header>>, Static<TObject<Line>>> {
  const {
    name,
    prefix,
    has_posting_date = false,
    header: headerFields,
    line: lineFields,
    shown,
  } = definition;
  const editable: TProperties = { ...headerFields, notes: Nullable(Notes) };
  const partial = (fields: TProperties): TProperties => Type.Partial(Shape(fields)).properties;
  const reference = { id: Id, number: Type.String() };
  const header: TObject = Shape({
    ...reference,
    ...editable,
    ...(has_posting_date && { posting_date: Nullable(PostingDate) }),
  });
  const line: TObject | undefined = lineFields && Shape({ id: Id, ...(lineFields as TProperties) });
  const lines = Type.Array(line ?? Shape({}));
  const opened = Shape({ ...reference, ...editable, lines });
  const changeOf = (fields: TProperties): TObject =>
    Shape({
      ...reference,
      header: Type.Optional(Shape(partial(fields))),
      lines: Type.Optional(Type.Array(Shape({ ...partial(lineFields ?? {}), id: Id }))),
      new_lines: Type.Optional(lines),
      old_line_ids: Type.Optional(Type.Array(Id)),
    });
  const { external_id, ...changeable } = editable;
  const changed = changeOf(changeable);
  const edited = changeOf(editable);
  const shownLines = line && Type.Array(Shape({ ...line.properties, ...shown?.fields }));
  const optional = Object.entries<TSchema>(lineFields ?? {}).filter(([, field]) => Type.IsOptional(field));
  const absent = Object.fromEntries(optional.map(([field]) => [field, null]));
  const kind: DocumentKind<Static<TObject<Header>>, Static<TObject<Line>>> = {
    name,
    prefix,
    has_posting_date,
    entity: defineEntity(name),
    header,
    line,
    Opened: Type.Unsafe(opened),
    Changed: Type.Unsafe(changed),
    Edited: Type.Unsafe(edited),
    externalIds: external_id && uniqueExternalId(name),
    View: Type.Unsafe(
      Shape({ ...header.properties, ...(line && { lines: shownLines }), ...Authorship.properties }),
    ),
    completed: (document) => ({
      ...document,
      lines: document.lines.map((one) => ({ ...absent, ...one, ...shown?.of(one, document) })),
    }),
  };
  roles.set(opened.properties, { kind, effect: 'opens' });
  roles.set(changed.properties, { kind, effect: 'changes' });
  roles.set(edited.properties, { kind, effect: 'changes' });
  return kind;
}

/** How many documents of each kind there are. Numbers come from it, so they have no gaps. */
const DocumentCounts = defineEntity<number>('document_count');

/** The id and the number of the next document of a kind. */
export function newReference(
  { name, prefix }: DocumentKind,
  state: State,
  { newId }: Context,
): Keyed & { number: string } {
  const count = state.get(DocumentCounts, name) ?? 0;
  return { id: newId(), number: `${prefix}-${String(count + 1).padStart(6, '0')}` };
}

export function referenceTo({ id, number }: Keyed & { number: string }): Keyed & { number: string } {
  return { id, number };
}

export function replacingLines<Line>(
  document: { lines: Keyed[] },
  new_lines: Line[] | undefined,
): { new_lines?: Line[]; old_line_ids?: string[] } {
  return new_lines ? { new_lines, old_line_ids: document.lines.map(({ id }) => id) } : {};
}

/** `action` completes "so it cannot be ...". */
export function refuseUnless(
  document: { number: string; status: string },
  statuses: readonly string[],
  action: string,
): void {
  if (statuses.includes(document.status)) return;
  const { number, status } = document;
  throw new Refusal('INVALID_STATE', `${number} is ${status}, so it cannot be ${action}`, { status });
}

export function refuseTakenExternalId(
  state: State,
  { externalIds }: DocumentKind,
  wanted: ExternallyKnown,
  id?: string,
): void {
  if (externalIds) refuseTaken(state, externalIds, wanted, id);
}

/** Another system may take a document up at any stage, so such an edit needs no draft and no open period. */
export function setsOnlyExternalId(edit: object): boolean {
  return Object.keys(edit).join() === 'external_id';
}

export function openDocument(
  state: WritableState,
  kind: DocumentKind,
  document: NewDocument & ExternallyKnown,
  event: Recorded,
): void {
  const { externalIds } = kind;
  const defaults = externalIds && { external_id: null };
  state.set(kind.entity, document.id, { ...defaults, ...document, ...createdBy(event) });
  if (externalIds) recordOwner(state, externalIds, document.id, {}, document);
  state.set(DocumentCounts, kind.name, (state.get(DocumentCounts, kind.name) ?? 0) + 1);
}

export function changeDocument(
  state: WritableState,
  kind: DocumentKind,
  change: DocumentChange<ExternallyKnown>,
  event: Recorded,
): void {
  const document: Document<ExternallyKnown> = mustGet(state, kind.entity, change.id);
  if (kind.externalIds && change.header) {
    recordOwner(state, kind.externalIds, change.id, document, change.header);
  }
  const patches = new Map(change.lines?.map((line) => [line.id, line]));
  const lines =
    change.new_lines ??
    document.lines.map((line) => (patches.has(line.id) ? { ...line, ...patches.get(line.id) } : line));
  state.set(kind.entity, change.id, { ...document, ...change.header, lines, ...editedBy(event) });
}
