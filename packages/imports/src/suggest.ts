import type { Suggestion } from './answer.ts';
import type { Query } from './options.ts';
import { rowList } from './problems.ts';
import { type Rehearsed, rowsIn, wouldLoad } from './rehearse.ts';
import { remediesFor } from './remedies.ts';

/** One remedy can bring the next problem to light: a row's blanks are seen only once its cells can be read. */
const MAX_TRIES = 8;

function queryString(query: Query): string {
  // Brackets are left readable, as the documentation writes them.
  const encode = (text: string): string =>
    encodeURIComponent(text).replaceAll('%5B', '[').replaceAll('%5D', ']');
  return Object.entries(query)
    .map(([name, value]) => `${encode(name)}=${encode(String(value))}`)
    .join('&');
}

function noteOnSkipping({ problems, row_count, tally }: Rehearsed): string[] {
  if (problems.length === 0) return [];
  const rows = [...new Set(problems.flatMap(({ row }) => row ?? []))].sort((a, b) => a - b);
  return [`skip_invalid leaves out ${row_count - rowsIn(tally)} of ${row_count} rows: ${rowList(rows)}.`];
}

/** Adds remedies to the request's options until a rehearsal passes. Leaving rows out is the last resort. */
export async function suggest(
  kindName: string,
  { dry_run: _, ...given }: Query,
  refused: Rehearsed,
  tryWith: (query: Query) => Promise<Rehearsed>,
): Promise<Suggestion> {
  const query = { ...given };
  const notes: string[] = [];
  let file = refused;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const notesBefore = notes.length;
    for (const { options, note } of remediesFor(file, kindName)) {
      if (Object.keys(options).some((name) => name in query)) continue;
      Object.assign(query, options);
      notes.push(note);
    }
    if (notes.length === notesBefore) {
      if (!wouldLoad(file, true) || query.skip_invalid) break;
      query.skip_invalid = true;
    }
    file = await tryWith(query);
    if (wouldLoad(file, query.skip_invalid === true)) {
      const suggestion_notes = [...notes, ...noteOnSkipping(file), ...file.reading.warnings];
      return { suggested_options: queryString(query), suggestion_notes };
    }
  }
  return { suggested_options: null, suggestion_notes: [] };
}
