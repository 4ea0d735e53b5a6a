import Type, { type Static, type TObject, type TProperties, type TUnsafe } from 'typebox';
import type { Context } from '../kernel/command.ts';
import type { Recorded } from '../kernel/event.ts';
import { Refusal } from '../kernel/refusal.ts';
import { Authorship, createdBy, editedBy } from '../kernel/stamps.ts';
import { defineEntity, type EntityKind, mustGet, type State, type WritableState } from '../kernel/state.ts';
import { Id, Notes, Nullable, Shape } from '../values/fields.ts';

type Keyed = { id: string };

export type NewDocument<Header = object, Line = object> = Keyed & {
  number: string;
  notes: string | null;
} & Header & { lines: (Keyed & Line)[] };

export type Document<Header = object, Line = object> = NewDocument<Header, Line> & Authorship;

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
  prefix: string;
  entity: EntityKind<Document<Header, Line>>;
  header: TObject;
  /** Absent for a document of one line, which its header holds. */
  line: TObject | undefined;
  Opened: TUnsafe<NewDocument<Header, Line>>;
  Changed: TUnsafe<DocumentChange<Header, Line>>;
  View: TUnsafe<Document<Header, Line>>;
}

export type DocumentOf<Kind> =
  Kind extends DocumentKind<infer Header, infer Line> ? Document<Header, Line> : never;

export function defineDocument<Header extends TProperties, Line extends TProperties = Record<never, never>>(
  name: string,
  prefix: string,
  headerFields: Header,
  lineFields?: Line,
): DocumentKind<Static<TObject<Header>>, Static<TObject<Line>>> {
  const own: TProperties = { ...headerFields, notes: Nullable(Notes) };
  const partial = (fields: TProperties): TProperties => Type.Partial(Shape(fields)).properties;
  const reference = { id: Id, number: Type.String() };
  const header: TObject = Shape({ ...reference, ...own });
  const line: TObject | undefined = lineFields && Shape({ id: Id, ...(lineFields as TProperties) });
  const lines = Type.Array(line ?? Shape({}));
  return {
    name,
    prefix,
    entity: defineEntity(name),
    header,
    line,
    Opened: Type.Unsafe(Shape({ ...header.properties, lines })),
    Changed: Type.Unsafe(
      Shape({
        ...reference,
        header: Type.Optional(Shape(partial(own))),
        lines: Type.Optional(Type.Array(Shape({ ...partial(lineFields ?? {}), id: Id }))),
        new_lines: Type.Optional(lines),
        old_line_ids: Type.Optional(Type.Array(Id)),
      }),
    ),
    View: Type.Unsafe(Shape({ ...header.properties, ...(line && { lines }), ...Authorship.properties })),
  };
}

/** How many documents of each kind there are. Numbers come from it, so they have no gaps. */
const DocumentCounts = defineEntity<number>('document_count');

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

export function refuseUnless(
  document: { number: string; status: string },
  statuses: readonly string[],
  deed: string,
): void {
  if (statuses.includes(document.status)) return;
  const { number, status } = document;
  throw new Refusal('INVALID_STATE', `${number} is ${status}, so it cannot be ${deed}`, { status });
}

export function openDocument(
  state: WritableState,
  kind: DocumentKind,
  document: NewDocument,
  event: Recorded,
): void {
  state.set(kind.entity, document.id, { ...document, ...createdBy(event) });
  state.set(DocumentCounts, kind.name, (state.get(DocumentCounts, kind.name) ?? 0) + 1);
}

export function changeDocument(
  state: WritableState,
  kind: DocumentKind,
  change: DocumentChange,
  event: Recorded,
): void {
  const document = mustGet(state, kind.entity, change.id);
  const patches = new Map(change.lines?.map((line) => [line.id, line]));
  const lines =
    change.new_lines ??
    document.lines.map((line) => (patches.has(line.id) ? { ...line, ...patches.get(line.id) } : line));
  state.set(kind.entity, change.id, { ...document, ...change.header, lines, ...editedBy(event) });
}
