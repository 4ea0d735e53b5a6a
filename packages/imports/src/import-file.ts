import type { ImportKind } from '@gudang/domain/imports/import-kind';
import { type ImportRow, loadRows, type Tally } from '@gudang/domain/imports/load';
import { Rehearsal } from '@gudang/domain/imports/rehearsal';
import { type Command, type Decision, defineCommand } from '@gudang/domain/kernel/command';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { settingsOf } from '@gudang/domain/settings/settings';
import { newId } from '@gudang/journal/ids';
import type { Writer } from '@gudang/journal/writer/writer';
import { FileRefusal, type ImportResult } from './answer.ts';
import type { Query } from './options.ts';
import { byPlace } from './problems.ts';
import type { ReadFile } from './read-file.ts';
import { addTo, NO_ROWS, type Rehearsed, rehearse, rowsIn, type Stage, wouldLoad } from './rehearse.ts';
import { SteadyIds } from './steady-ids.ts';
import { suggest } from './suggest.ts';
import { type Tenant, targetNamed } from './target.ts';

/** Reads the file under these options. It is called again for each suggestion that is tried. */
export type Source = (query: Query, tenant: Tenant) => Promise<ReadFile>;

export interface Destination extends Stage {
  execute<Answer>(command: Command<Answer>): Promise<Answer>;
  onProgress?(done: number, total: number): void;
}

export async function stageOf(writer: Writer, now: () => string): Promise<Stage> {
  await writer.catchUp();
  return { now, read: async (query) => (await writer.read(query)).result };
}

function loadPart(kind: ImportKind, part: ImportRow[], onDecided: (tally: Tally) => void): Command {
  const ids = new SteadyIds(kind.load);
  return defineCommand({
    action: 'imported',
    entity_type: 'import',
    decide(_input: object, state, context): Decision<unknown> {
      // The writer's own ids start again with each decision, so a later row would get those that an earlier one kept.
      const rehearsal = new Rehearsal(state, { ...context, newId: () => ids.next(newId) });
      const { tally, refusals } = loadRows(ids.load, part, rehearsal);
      const [firstRefused] = refusals;
      if (firstRefused) {
        const [row, refusal] = firstRefused;
        const message = `Row ${row.number} changed while the file was loading: ${refusal.message}. Earlier rows may be in.`;
        throw new Refusal(refusal.code, message, { ...refusal.details, row: row.number });
      }
      onDecided(tally);
      const last = rehearsal.facts.pop();
      return last ? [...rehearsal.facts, last] : { unchanged: null };
    },
  })({});
}

async function load(kind: ImportKind, file: Rehearsed, to: Destination): Promise<Tally> {
  let total = NO_ROWS;
  for (const part of file.parts) {
    // A part may be decided several times. The last decision is the one that was recorded.
    let decided = NO_ROWS;
    await to.execute(
      loadPart(kind, JSON.parse(part), (tally) => {
        decided = tally;
      }),
    );
    total = addTo(total, decided);
    to.onProgress?.(rowsIn(total), rowsIn(file.tally));
  }
  return total;
}

/** Checks every row before the first command. Rows match by code, so sending a file again finishes it and doubles nothing. */
export async function importFile(
  kindName: string,
  source: Source,
  query: Query,
  to: Destination,
): Promise<ImportResult> {
  const { kind } = targetNamed(kindName);
  const tenant = await to.read(settingsOf);
  const tryWith = async (options: Query): Promise<Rehearsed> =>
    rehearse(kind, await source(options, tenant), to);
  const file = await tryWith(query);
  if (!wouldLoad(file, query.skip_invalid === true)) {
    // The rows are let go, so that a large file is not held twice while suggestions are tried.
    file.parts = [];
    const suggestion = await suggest(kindName, query, file, tryWith);
    throw new FileRefusal(file.problems, { ...file.reading, ...suggestion });
  }
  return {
    ...(query.dry_run ? file.tally : await load(kind, file, to)),
    invalid: file.row_count - rowsIn(file.tally),
    invalid_rows: byPlace(file.problems),
    ...file.reading,
  };
}
