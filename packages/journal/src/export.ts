import { canonicalJson, EMPTY_HEAD, type Head } from './envelope.ts';
import type { Journals } from './journals.ts';
import { pagesOf } from './reading.ts';

/** NDJSON, with each line in canonical form. */
export function exportLines(records: object[]): string {
  return records.map((record) => `${canonicalJson(record)}\n`).join('');
}

/** The text of a journal's export, a page at a time. */
export async function* exportOf(journals: Journals, journal: string, upTo: Head): AsyncGenerator<string> {
  for await (const events of pagesOf(journals, journal, EMPTY_HEAD, upTo)) yield exportLines(events);
}
