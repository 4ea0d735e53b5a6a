import { randomUUID } from 'node:crypto';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { ImportKind } from '@gudang/domain/imports/kinds';
import { type ImportRow, loadRows, type Tally } from '@gudang/domain/imports/load';
import { Rehearsal } from '@gudang/domain/imports/rehearsal';
import { type Command, type Decision, defineCommand } from '@gudang/domain/kernel/command';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { invalid, Refusal } from '@gudang/domain/kernel/refusal';
import type { Writer } from '@gudang/journal/writer/writer';
import { type ImportOptions, type ReportCell, readRows } from './read-rows.ts';

const MAX_NAMED_PROBLEMS = 10_000;
/** With these, a part's events fit in one append even with long envelopes and three events a row. */
const [PART_ROWS, PART_CHARACTERS] = [150, 60_000];

export interface Destination {
  writer: Writer;
  now(): string;
  execute<Answer>(command: Command<Answer>): Promise<Answer>;
  onProgress?(done: number, total: number): void;
}

function partsOf(rows: ImportRow[]): ImportRow[][] {
  const parts: ImportRow[][] = [];
  let characters = 0;
  for (const row of rows) {
    const part = parts.at(-1);
    const size = JSON.stringify(row.values).length;
    const fits = part && part.length < PART_ROWS && characters + size <= PART_CHARACTERS;
    characters = fits ? characters + size : size;
    if (fits) part.push(row);
    else parts.push([row]);
  }
  return parts;
}

function addTo(total: Tally, { created, updated, unchanged }: Tally): Tally {
  return {
    created: total.created + created,
    updated: total.updated + updated,
    unchanged: total.unchanged + unchanged,
  };
}

/** Runs the whole file through the real rules, and records nothing. */
async function rehearse(
  kind: ImportKind,
  parts: ImportRow[][],
  { writer, now }: Destination,
  report: ReportCell,
): Promise<Tally> {
  const earlier = new Map<string, unknown>();
  let total = { created: 0, updated: 0, unchanged: 0 };
  await writer.catchUp();
  for (const part of parts) {
    const { result } = await writer.read((state) => {
      const stage = new Rehearsal(state, { now: now(), actor: SYSTEM, newId: randomUUID }, earlier);
      return { stage, ...loadRows(kind.load, part, stage) };
    });
    for (const [key, value] of result.stage.changes) earlier.set(key, value);
    for (const [{ number }, { details, message }] of result.refusals) {
      const named = Object.entries(details).filter(([, problems]) => Array.isArray(problems));
      for (const [field, problems] of named.length > 0 ? named : [['row', [message]] as const])
        report(number, field, String(problems));
    }
    total = addTo(total, result.tally);
    await letOthersRun();
  }
  return total;
}

function loadPart(kind: ImportKind, part: ImportRow[], onDecided: (tally: Tally) => void): Command {
  return defineCommand({
    action: 'imported',
    entity_type: 'import',
    decide(_input: object, state, context): Decision<unknown> {
      const stage = new Rehearsal(state, context);
      const { tally, refusals } = loadRows(kind.load, part, stage);
      for (const [{ number }, { code, message, details }] of refusals) {
        throw new Refusal(
          code,
          `Row ${number} changed while the file was loading: ${message}. Earlier rows may be in.`,
          { ...details, row: number },
        );
      }
      onDecided(tally);
      const last = stage.facts.pop();
      return last ? [...stage.facts, last] : { unchanged: null };
    },
  })({});
}

/** Checks every row before the first command. Rows match by code, so sending a file again finishes it and doubles nothing. */
export async function importFile(
  kind: ImportKind,
  file: Buffer,
  options: ImportOptions,
  to: Destination,
): Promise<Tally & { ignored_columns: string[] }> {
  const problems: [number, string, string][] = [];
  const report: ReportCell = (...problem) =>
    void (problems.length < MAX_NAMED_PROBLEMS && problems.push(problem));
  const { rows, ignored_columns } = await readRows(kind, file, options, report);
  const parts = partsOf(rows);
  const expected = await rehearse(kind, parts, to, report);
  if (problems.length > 0) {
    const details: Record<string, string[]> = {};
    for (const [row, field, problem] of problems.sort(([a], [b]) => a - b)) {
      const place = field === 'row' ? `row ${row}` : `row ${row}, ${field}`;
      details[place] = [...(details[place] ?? []), problem];
    }
    throw invalid(details);
  }
  if (options.dry_run) return { ...expected, ignored_columns };

  let total = { created: 0, updated: 0, unchanged: 0 };
  for (const part of parts) {
    // A part may be decided several times. The last decision is the one that was recorded.
    let decided = total;
    await to.execute(
      loadPart(kind, part, (tally) => {
        decided = tally;
      }),
    );
    total = addTo(total, decided);
    to.onProgress?.(total.created + total.updated + total.unchanged, rows.length);
  }
  return { ...total, ignored_columns };
}
