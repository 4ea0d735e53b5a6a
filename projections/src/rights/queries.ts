import type { Db } from '@gudang/database/connect';
import { EVERY_TENANT, type RightsChange, tenantsReachedBy } from '@gudang/domain/rights/changes';
import { EMPTY_HEAD, type Head, isSamePlace } from '@gudang/journal/envelope';
import type { Journals } from '@gudang/journal/journals';
import { PLATFORM } from '@gudang/journal/names';
import { pagesOf } from '@gudang/journal/reading';
import { type RightsExtract, rightsChangesIn, rightsExtractOf } from '@gudang/journal/rights/chain';
import { sql } from 'kysely';
import type { Reader } from '../queries/reader.ts';
import { rightsProjection } from './projection.ts';

export interface CurrentRights extends RightsExtract {
  /** The place in the platform journal that the extract is of. */
  platform: Head;
}

/** Up to where the table can be relied on: nowhere, if the journal has lost the place that it was built to. */
async function indexedUpTo(db: Db, journals: Journals): Promise<Head> {
  const checkpoint = await db
    .selectFrom('checkpoints')
    .select(['revision', 'hash'])
    .where('journal', '=', PLATFORM)
    .where('projection', '=', rightsProjection.name)
    .executeTakeFirst();
  if (!checkpoint?.hash) return EMPTY_HEAD;
  const place = { revision: checkpoint.revision, hash: checkpoint.hash };
  return isSamePlace(await journals.store.placeAt(PLATFORM, place.revision), place) ? place : EMPTY_HEAD;
}

/** The whole history of each subject that reaches the tenant, in the table or in the `later` changes. */
async function indexedChanges(
  db: Db,
  tenant_id: string,
  upTo: Head,
  later: RightsChange[],
): Promise<RightsChange[]> {
  const reach = [tenant_id, EVERY_TENANT];
  const newcomers = later
    .filter((change) => tenantsReachedBy(change).some((one) => reach.includes(one)))
    .map(({ subject_id }) => subject_id);
  const { rows } = await sql<{ change: RightsChange }>`
    SELECT change
    FROM rights_changes
    WHERE revision <= ${upTo.revision}
      AND subject_id IN (
        SELECT subject_id FROM rights_changes WHERE reaches ?| ${reach}::text[]
        UNION SELECT unnest(${newcomers}::uuid[]))
    ORDER BY revision`.execute(db);
  return rows.map(({ change }) => change);
}

const READS = [rightsProjection];

/** It reads from the journal what the workers have not reached, so a checkpoint needs no worker. */
export async function currentRights(
  { reader, journals }: { reader: Reader; journals: Journals },
  tenant_id: string,
): Promise<CurrentRights> {
  const head = await journals.head(PLATFORM);
  return reader.read(reader.staleReading(tenant_id, READS), 'other', async ({ db }) => {
    const indexed = await indexedUpTo(db, journals);
    const later: RightsChange[] = [];
    for await (const events of pagesOf(journals, PLATFORM, indexed, head))
      later.push(...rightsChangesIn(journals.applicable(events)));
    const earlier = await indexedChanges(db, tenant_id, indexed, later);
    const platform = indexed.revision > head.revision ? indexed : head;
    return { ...rightsExtractOf([...earlier, ...later], tenant_id), platform };
  });
}
