// What sentences are built from.
import type { JournalEvent } from '@gudang/client/client';
import { isExact } from '@gudang/domain/values/exact-json';
import { counted, inWords } from '../ui/format.ts';
import type { Change, Part, Telling } from './telling.ts';

const MAX_LISTED = 3;
const MAX_TEXT_LENGTH = 200;

export type EventName = JournalEvent['type'];
type StoredData<Name extends EventName> = Extract<JournalEvent, { type: Name }>['data'];

/** A type that may be stored compressed has all its fields optional. `tell` passes no such event on. */
export type DataOf<Name extends EventName> = string extends keyof StoredData<Name>
  ? Required<StoredData<Name>>
  : StoredData<Name>;

/** Where an event is told. */
export interface Scene {
  /** The record that the reader is looking at. */
  aboutId?: string;
  /** The tenant's day on which the event was recorded. */
  recordedDay?: string;
}

export type Tellers = { [Name in EventName]?: (data: DataOf<Name>, scene: Scene) => Telling };

type Insert = Part | Part[] | false | null | undefined;

/** A template of parts. What is false or absent is left out. */
export function say(words: TemplateStringsArray, ...inserts: Insert[]): Part[] {
  return words.flatMap((word, index) => [word, inserts[index] || ''].flat()).filter((part) => part !== '');
}

export function figure(value: string | number): Part {
  return { figure: value };
}

export function record(id: string, name?: string | null): Part {
  return name ? { id, name } : { id };
}

/** A document, by its number. */
export function numbered({ id, number }: { id: string; number: string }): Part {
  return { id, name: number };
}

export function text(written: string): Part {
  return {
    text: written.length > MAX_TEXT_LENGTH ? `${[...written].slice(0, MAX_TEXT_LENGTH).join('')}…` : written,
  };
}

export function date(day: string): Part {
  return { date: day };
}

/** A status or a reason, such as `stock_opname`, within a sentence. */
export function choice(name: string): string {
  return inWords(name).toLowerCase();
}

/** Nothing where the day is the one on which the event was recorded. */
export function dated(day: string | undefined, { recordedDay }: Scene): Part[] {
  return day && day !== recordedDay ? say`, dated ${date(day)}` : [];
}

/** The items that concern the reader's record if there are any, and otherwise all. */
export function concerning<Item>(items: Item[], { aboutId }: Scene): Item[] {
  const own = aboutId ? items.filter((item) => JSON.stringify(item).includes(aboutId)) : [];
  return own.length > 0 ? own : items;
}

/** "a, b and 4 more lines". */
export function listed<Item>(items: Item[], scene: Scene, name: (item: Item) => Part[]): Part[] {
  const shown = concerning(items, scene).slice(0, MAX_LISTED).map(name);
  if (items.length > shown.length) shown.push([counted(items.length - shown.length, 'more line')]);
  return shown.flatMap((parts, index) =>
    index === 0 ? parts : [index < shown.length - 1 ? ', ' : ' and ', ...parts],
  );
}

export function change(label: Part[], from: string | number | undefined, to: string | number): Change {
  return { label, ...(from !== undefined && { from: figure(from) }), to: figure(to) };
}

/** Fields that hold a decimal as a string. Any other string is text, even if it is all digits. */
const DECIMAL_FIELD = /^(price|factor|over_receipt_percent)$|_(cost|price|qty|amount)$|^qty/;

function partOf(name: string, value: unknown): Part | undefined {
  if (value == null || value === '') return undefined;
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (isExact(value)) return figure(value.$decimal);
  if (Array.isArray(value)) {
    const items = value.map((item) => (typeof item === 'object' ? `${item.name} of ${item.quantity}` : item));
    return items.length > 0 ? text(items.join(', ')) : undefined;
  }
  if (typeof value === 'object') return undefined;
  if (typeof value === 'number' || DECIMAL_FIELD.test(name)) return figure(value as string | number);
  if (name === 'image_id') return 'an image';
  if (name.endsWith('_id') && name !== 'external_id') return record(String(value));
  return name.endsWith('_date') ? date(String(value)) : text(String(value));
}

/** One for each field of `after` that has a value now, or had one. */
export function fieldChanges(before: object, after: object): Change[] {
  return Object.entries(after).flatMap(([name, value]) => {
    const from = partOf(name, (before as Record<string, unknown>)[name]);
    const to = partOf(name, value);
    const label = [name === 'external_id' ? 'External id' : inWords(name)];
    return from === undefined && to === undefined ? [] : { label, from, to };
  });
}
