import type { RightsChange } from '@gudang/domain/rights/changes';
import { RIGHTS_VERSION } from '@gudang/domain/rights/extract';
import { Breach, Chain } from '@gudang/journal/chain';
import { Proof } from '@gudang/journal/checking/proof';
import { isSamePlace } from '@gudang/journal/envelope';
import { PLATFORM, RIGHTS_PREFIX, tenantOf } from '@gudang/journal/names';
import { type ChainedEntry, rightsExtractOf } from '@gudang/journal/rights/chain';
import type { Checkpoint } from '@gudang/journal/signed-head';
import { linesOf } from '../files.ts';
import { table } from './table.ts';

/** Derives each checkpoint's extract again, from all the changes in the platform journal. */
export function compareSignedRights(changes: RightsChange[], checkpoints: Checkpoint[]): string[] {
  return checkpoints.flatMap(({ journal, platform, rights, signed_at }) => {
    if (!platform || !rights) return [];
    const upToThen = changes.filter(({ revision }) => revision <= platform.revision);
    const what = `rights extract that the checkpoint of ${signed_at} signs for ${journal}`;
    if (!isSamePlace(rightsExtractOf(upToThen, tenantOf(journal) ?? '').head, rights))
      throw new Breach(PLATFORM, platform.revision, `it does not lead to the ${what}`);
    return `The ${what} follows from ${PLATFORM}.`;
  });
}

interface Period {
  entry: ChainedEntry;
  until?: string;
}

/** Each time for which a standing was active. The next entry about it ends one. */
function periodsOf(entries: ChainedEntry[]): Period[] {
  const latest = new Map<string, Period>();
  const periods: Period[] = [];
  for (const entry of entries) {
    const key = `${entry.type} ${entry.id}`;
    const before = latest.get(key);
    if (before) before.until = entry.recorded_at;
    const period = { entry };
    latest.set(key, period);
    if (entry.status === 'active') periods.push(period);
  }
  return periods;
}

function holderLines(entries: ChainedEntry[]): string[] {
  const names = new Map(entries.map(({ id, name }) => [id, name]));
  const holders: unknown[][] = [];
  const roles: unknown[][] = [];
  for (const { entry, until = '-' } of periodsOf(entries)) {
    const { recorded_at, type, id, name, role, permissions } = entry;
    const by = entry.by === null ? '-' : (names.get(entry.by) ?? entry.by);
    const grants = permissions?.map((grant) => `${grant.name}/${grant.scope}`).join(' ');
    if (role) holders.push([recorded_at, until, type, name ?? '-', role.name, by, id]);
    if (permissions) roles.push([recorded_at, until, name, by, grants]);
  }
  return [
    ...table(['from', 'until', 'kind', 'name', 'role', 'by', 'id'], holders),
    ...table(['from', 'until', 'custom role', 'by', 'permissions'], roles),
  ];
}

/** Checks an exported rights extract, and says who held what and when. `journal` is its tenant's, if known. */
export async function verifyRightsFile(
  path: string,
  checkpoints: Checkpoint[],
  journal: string | undefined,
): Promise<string> {
  if (checkpoints.length > 0 && !checkpoints.some(({ rights }) => rights))
    throw new Error(`None of the checkpoints signs a rights extract, so they prove nothing of ${path}`);
  const foreign = checkpoints.find((checkpoint) => checkpoint.journal !== journal);
  if (foreign) throw new Error(`${path} cannot be of both ${journal} and ${foreign.journal}`);

  const tenant_id = tenantOf(journal ?? '');
  const chain = new Chain(tenant_id && RIGHTS_PREFIX + tenant_id);
  const proof = new Proof(chain, checkpoints);
  const entries: ChainedEntry[] = [];
  for await (const line of linesOf(path)) {
    const entry = chain.parse(line) as ChainedEntry;
    chain.add(entry);
    if (!chain.journal?.startsWith(RIGHTS_PREFIX))
      throw new Error(`${path} is not a rights extract, as GET /events/rights gives one`);
    if (entry.version !== RIGHTS_VERSION) throw new Error(`A later release of Gudang wrote ${path}`);
    proof.checkHead();
    entries.push(entry);
  }
  proof.checkEnd();
  if (entries.length === 0) throw new Error(`${path} holds no entries`);

  const heading = proof.hasUnsignedTail
    ? ['', `The rights at the checkpoint, revision ${proof.signed_revision}:`]
    : [];
  const signed = entries.slice(0, proof.signed_revision);
  return [proof.summary, ...proof.lines, ...heading, ...holderLines(signed)].join('\n');
}
