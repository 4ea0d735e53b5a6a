import { randomUUID } from 'node:crypto';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { ImportKind } from '@gudang/domain/imports/import-kind';
import { type ImportRow, loadRows, type Tally } from '@gudang/domain/imports/load';
import { Rehearsal } from '@gudang/domain/imports/rehearsal';
import { type Command, type Decision, defineCommand } from '@gudang/domain/kernel/command';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { Overlay, type Writes } from '@gudang/domain/kernel/overlay';
import { Refusal } from '@gudang/domain/kernel/refusal';
import type { Writer } from '@gudang/journal/writer/writer';
import type { ImportOptions } from './options.ts';
import { type ReportCell, refusalNaming, reportInto } from './problems.ts';
import type { ReadFile } from './read-file.ts';

export interface Destination {
  writer: Writer;
  now(): string;
  execute<Answer>(command: Command<Answer>): Promise<Answer>;
  onProgress?(done: number, total: number): void;
}

function addTo(total: Tally, { created, updated, unchanged }: Tally): Tally {
  return {
    created: total.created + created,
    updated: total.updated + updated,
    unchanged: total.unchanged + unchanged,
  };
}

/** A refusal that names no field is reported for the whole row. */
function reportRefusal(row: ImportRow, { details, message }: Refusal, report: ReportCell): void {
  const badFields = Object.entries(details).filter(([, problems]) => Array.isArray(problems));
  if (badFields.length === 0) report(row.number, 'row', message);
  for (const [field, problems] of badFields) report(row.number, field, String(problems));
}

/** Runs the whole file through the real rules, and records nothing. */
async function rehearse(
  kind: ImportKind,
  parts: string[],
  { writer, now }: Destination,
  report: ReportCell,
): Promise<Tally> {
  const earlierWrites: Writes = new Map();
  let total = { created: 0, updated: 0, unchanged: 0 };
  await writer.catchUp();
  for (const part of parts) {
    const rows: ImportRow[] = JSON.parse(part);
    // A read may run several times, so a part's writes join the earlier ones only once it has ended.
    const { result } = await writer.read((state) => {
      const earlierParts = new Overlay(state, earlierWrites);
      const rehearsal = new Rehearsal(earlierParts, { now: now(), actor: SYSTEM, newId: randomUUID });
      return { earlierParts, rehearsal, ...loadRows(kind.load, rows, rehearsal) };
    });
    result.rehearsal.writeTo(result.earlierParts);
    for (const [row, refusal] of result.refusals) reportRefusal(row, refusal, report);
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
      const rehearsal = new Rehearsal(state, context);
      const { tally, refusals } = loadRows(kind.load, part, rehearsal);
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

/** Checks every row before the first command. Rows match by code, so sending a file again finishes it and doubles nothing. */
export async function importFile(
  kind: ImportKind,
  { parts, row_count, ignored_columns, ...file }: ReadFile,
  options: ImportOptions,
  to: Destination,
): Promise<Tally & { ignored_columns: string[] }> {
  const problems = [...file.problems];
  const expected = await rehearse(kind, parts, to, reportInto(problems));
  if (problems.length > 0) throw refusalNaming(problems);
  if (options.dry_run) return { ...expected, ignored_columns };

  let total = { created: 0, updated: 0, unchanged: 0 };
  for (const part of parts) {
    // A part may be decided several times. The last decision is the one that was recorded.
    let decided = total;
    await to.execute(
      loadPart(kind, JSON.parse(part), (tally) => {
        decided = tally;
      }),
    );
    total = addTo(total, decided);
    to.onProgress?.(total.created + total.updated + total.unchanged, row_count);
  }
  return { ...total, ignored_columns };
}
