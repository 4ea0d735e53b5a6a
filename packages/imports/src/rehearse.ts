import { randomUUID } from 'node:crypto';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { ImportKind } from '@gudang/domain/imports/import-kind';
import { type ImportRow, loadRows, type Tally } from '@gudang/domain/imports/load';
import { Rehearsal } from '@gudang/domain/imports/rehearsal';
import { isSameUnit } from '@gudang/domain/imports/unit-spellings';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { Overlay, type Writes } from '@gudang/domain/kernel/overlay';
import { invalid, type Refusal } from '@gudang/domain/kernel/refusal';
import type { State } from '@gudang/domain/kernel/state';
import { Products, Skus } from '@gudang/domain/products/product';
import { foldCase } from '@gudang/domain/values/fields';
import { type Report, reportInto } from './problems.ts';
import type { ReadFile } from './read-file.ts';
import type { ReadRow } from './rows/read-rows.ts';
import { SteadyIds } from './steady-ids.ts';

/** The tenant's state, to try rows against. */
export interface Stage {
  /** `query` may run several times. */
  read<Result>(query: (state: State) => Result): Promise<Result>;
  now(): string;
}

/** A file whose `parts` hold only the rows that the rules accept, and whose `problems` cover the others. */
export interface Rehearsed extends ReadFile {
  tally: Tally;
}

export const NO_ROWS: Tally = { created: 0, updated: 0, unchanged: 0 };

export function addTo(total: Tally, { created, updated, unchanged }: Tally): Tally {
  return {
    created: total.created + created,
    updated: total.updated + updated,
    unchanged: total.unchanged + unchanged,
  };
}

export function rowsIn({ created, updated, unchanged }: Tally): number {
  return created + updated + unchanged;
}

/** A refusal that names no field is reported for the whole row. */
function reportRefusal(
  { number: row, values }: ImportRow,
  { details, message }: Refusal,
  report: Report,
): void {
  const badFields = Object.entries(details).filter(([, problems]) => Array.isArray(problems));
  if (badFields.length === 0) report({ row, field: 'row', text: message });
  for (const [field, problems] of badFields) {
    report({ row, field, text: String(problems), written: values[field]?.toString() });
  }
}

/** Refuses the rows that count a product in a unit other than its own. */
function unitRefusals(rows: ReadRow[], state: State): Map<ImportRow, Refusal> {
  const counted = rows.filter((row) => row.counted_in);
  const skus = counted.map(({ values }) => foldCase(String(values.sku)));
  state.preload(Skus, skus);
  const ids = skus.map((sku) => state.get(Skus, sku));
  state.preload(
    Products,
    ids.filter((id) => id !== undefined),
  );
  const refusals = new Map<ImportRow, Refusal>();
  for (const [index, row] of counted.entries()) {
    const id = ids[index];
    const own = row.values.unit ?? (id ? state.get(Products, id)?.unit : row.defaults?.unit);
    if (own === undefined || isSameUnit(String(own), row.counted_in ?? '')) continue;
    refusals.set(
      row,
      invalid({
        [row.counted_by ?? 'quantity']: [`is in ${row.counted_in}, but the product is counted in ${own}`],
      }),
    );
  }
  return refusals;
}

/** Runs the whole file through the real rules, and records nothing. */
export async function rehearse(kind: ImportKind, file: ReadFile, { read, now }: Stage): Promise<Rehearsed> {
  const problems = [...file.problems];
  const report = reportInto(problems);
  const earlierWrites: Writes = new Map();
  const parts: string[] = [];
  let tally = NO_ROWS;
  for (const part of file.parts) {
    const rows: ReadRow[] = JSON.parse(part);
    const ids = new SteadyIds(kind.load);
    const newId = (): string => ids.next(randomUUID);
    // A read may run several times, so a part's writes join the earlier ones only once it has ended.
    const result = await read((state) => {
      const earlierParts = new Overlay(state, earlierWrites);
      const rehearsal = new Rehearsal(earlierParts, { now: now(), actor: SYSTEM, newId });
      const miscounted = unitRefusals(rows, rehearsal);
      const loaded = loadRows(
        ids.load,
        rows.filter((row) => !miscounted.has(row)),
        rehearsal,
      );
      return {
        earlierParts,
        rehearsal,
        tally: loaded.tally,
        refusals: new Map([...miscounted, ...loaded.refusals]),
      };
    });
    result.rehearsal.writeTo(result.earlierParts);
    for (const [row, refusal] of result.refusals) reportRefusal(row, refusal, report);
    parts.push(
      result.refusals.size === 0 ? part : JSON.stringify(rows.filter((row) => !result.refusals.has(row))),
    );
    tally = addTo(tally, result.tally);
    await letOthersRun();
  }
  return { ...file, parts, problems, tally };
}

/** Under `skip_invalid` a file loads if only rows are at fault, and not all of them. */
export function wouldLoad({ problems, tally }: Rehearsed, skipsInvalid: boolean): boolean {
  if (problems.length === 0) return true;
  return skipsInvalid && rowsIn(tally) > 0 && problems.every(({ row }) => row !== undefined);
}
