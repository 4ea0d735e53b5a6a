// Which journals an answer comes from, and how a snapshot finds out where it stands in them.
import { quoted } from '@gudang/database/snapshot';
import { EMPTY_HEAD } from '@gudang/journal/envelope';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import type { KeptPlace } from '@gudang/journal/places/trail';
import type { Checkpoint } from '../runner/checkpoints.ts';
import { followsJournal, type Projection } from '../runner/projection.ts';
import { settingsProjection } from '../settings/projection.ts';

/** A journal, and those of a query's projections that follow it. */
export interface Source {
  journal: string;
  projections: Projection[];
}

export type Position = Pick<Checkpoint, 'journal' | 'projection' | 'revision' | 'hash'>;

/** The first is the one whose revision the answer names. Any query may need the tenant's time zone. */
export function sourcesOf(tenant_id: string, projections: readonly Projection[]): Source[] {
  const isOfPlatform = projections.every(({ journals }) => journals === 'platform');
  const journals = isOfPlatform ? [PLATFORM, journalOf(tenant_id)] : [journalOf(tenant_id), PLATFORM];
  const all = [...projections, settingsProjection];
  return journals
    .map((journal) => ({ journal, projections: all.filter((one) => followsJournal(one, journal)) }))
    .filter((source) => source.projections.length > 0);
}

/**
 * A rebuild exchanges all the tables of a projection at once, and a snapshot from before that would see the
 * new ones half filled. Locking one table of each, before the snapshot is taken, keeps the exchange out.
 */
export function openingOf(sources: Source[]): string {
  const projections = sources.flatMap((source) => source.projections);
  const tables = new Set(projections.flatMap(({ tables }) => Object.keys(tables).slice(0, 1)));
  const journals = sources.map(({ journal }) => quoted(journal));
  return `
    LOCK ${[...tables].join(', ')} IN ACCESS SHARE MODE;
    SELECT journal, projection, revision, hash FROM checkpoints WHERE journal IN (${journals.join(', ')})`;
}

/** Where the hindmost of a source's projections stands, and whether they all stand there. */
export function standingOf(
  { journal, projections }: Source,
  positions: Position[],
): KeptPlace & { is_level: boolean } {
  const inJournal = positions.filter((position) => position.journal === journal);
  const places = projections.map(
    ({ name }): KeptPlace => inJournal.find(({ projection }) => projection === name) ?? EMPTY_HEAD,
  );
  const { revision, hash } = places.reduce((hindmost, place) =>
    place.revision < hindmost.revision ? place : hindmost,
  );
  return { revision, hash, is_level: places.every((place) => place.revision === revision) };
}
