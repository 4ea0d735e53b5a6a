import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, unconverted } from '../kernel/event.ts';
import { Refusal } from '../kernel/refusal.ts';
import { defineEntity } from '../kernel/state.ts';
import { UnitCost } from '../lots/lot.ts';
import { Shape } from '../values/fields.ts';
import { claimOpeningMovement } from './opening-sources.ts';
import type { Rehearsal } from './rehearsal.ts';

export const Tally = Shape({ created: Type.Integer(), updated: Type.Integer(), unchanged: Type.Integer() });
export type Tally = Static<typeof Tally>;

/** The cells of a row that are not blank, by field. */
export type RowValues = Record<string, string | number>;

export interface ImportRow {
  /** Its place in the file, from 1. */
  number: number;
  values: RowValues;
  /** For the fields that `values` lacks. They fill a new record, and never change or contradict one that exists. */
  defaults?: RowValues;
}

export type Loader = (values: RowValues, rehearsal: Rehearsal, defaults: RowValues) => keyof Tally;

/** The quantity of each opening balance that was loaded, so that loading it again changes nothing. */
export const Openings = defineEntity<string>('opening');

/** The unit cost of each opening balance of a product that was given one, by the same key. */
export const OpeningCosts = defineEntity<string>('opening_cost');

export const OpeningBalanceLoaded = defineEvent({
  type: 'OpeningBalanceLoaded',
  schema: Shape(
    { key: Type.String(), quantity: Type.String(), unit_cost: Type.Optional(UnitCost) },
    {
      description:
        'The stock that the events just before brought in is an opening balance. Before `LotCorrected`, it gives such a lot a second key. After `ProductRevalued`, it gives an earlier opening its cost.',
    },
  ),
  upgrades: [unconverted],
  evolve(state, { data }) {
    state.set(Openings, data.key, data.quantity);
    state.set(OpeningCosts, data.key, data.unit_cost);
    claimOpeningMovement(state, data.key);
  },
});

export const FileImported = defineEvent({
  type: 'FileImported',
  schema: Shape(
    { kind: Type.String(), ...Tally.properties },
    { description: 'The last row of a file was loaded.' },
  ),
  answer: (_state, { data: { kind: _, ...tally } }): Tally => tally,
});

export const importEvents = [OpeningBalanceLoaded, FileImported];

export const finishImport = defineCommand({
  action: 'imported',
  entity_type: 'import',
  decide: (summary: Tally & { kind: string }): Decision<Tally> => FileImported.of(summary),
});

/** Loads every row that can be loaded, and says why the others cannot. */
export function loadRows(
  load: Loader,
  rows: ImportRow[],
  rehearsal: Rehearsal,
): { tally: Tally; refusals: [ImportRow, Refusal][] } {
  const tally = { created: 0, updated: 0, unchanged: 0 };
  const refusals: [ImportRow, Refusal][] = [];
  const interruptions: unknown[] = [];
  for (const row of rows) {
    try {
      tally[rehearsal.allOrNothing((step) => load(row.values, step, row.defaults ?? {}))]++;
    } catch (error) {
      if (error instanceof Refusal) refusals.push([row, error]);
      // A row that met an unloaded entity lets the others go on, so that one round trip serves them all.
      else interruptions.push(error);
    }
  }
  if (interruptions.length > 0) throw interruptions[0];
  return { tally, refusals };
}
