// Checks a journal, its checkpoints and its rights extract against one another, as `gudang verify --file` does.
import type { Checkpoint } from '@gudang/journal/checking/checkpoint';
import { placeSignedIn } from '@gudang/journal/checking/proof';
import { PLATFORM, RIGHTS_PREFIX, tenantOf } from '@gudang/journal/names';
import { type CheckpointFile, readCheckpoints, readKey } from './signatures.ts';
import { fieldsIn, firstLineOf, type Source } from './sources.ts';
import { type Walked, type Watcher, walk } from './walk.ts';

export interface Evidence {
  journal: Source;
  /** The journal that it must be. Otherwise it is the one that its first line names. */
  journal_name?: string;
  rights?: Source;
  kept: File[];
  /** A checkpoint that the server gave for this check. */
  fresh?: File;
  key?: File;
}

export interface Findings {
  checkpoints: CheckpointFile[];
  fresh?: File;
  has_trusted_key: boolean;
  journal?: Walked;
  rights?: Walked;
  /** What stopped the check, other than a breach: a file that cannot be used, or a download that failed. */
  obstacle?: string;
}

async function journalNamedIn(source: Source): Promise<string | undefined> {
  const { journal } = fieldsIn(await firstLineOf(source));
  return typeof journal === 'string' ? journal : undefined;
}

function flaggedIfForeign(read: CheckpointFile, journal: string | undefined): CheckpointFile {
  if (read.flaw || !read.checkpoint || placeSignedIn(journal, read.checkpoint)) return read;
  return { ...read, flaw: `is of another journal, ${read.checkpoint.journal}` };
}

async function walkRights(
  source: Source,
  exported: string,
  checkpoints: Checkpoint[],
  watcher: Watcher,
): Promise<Walked> {
  if (checkpoints.length > 0 && !checkpoints.some(({ rights }) => rights))
    throw new Error(
      `None of the checkpoints signs a rights extract, so they prove nothing of ${source.name}`,
    );
  const journal = exported === PLATFORM ? checkpoints[0]?.journal : exported;
  const foreign = checkpoints.find((checkpoint) => checkpoint.journal !== journal);
  if (foreign) throw new Error(`${source.name} cannot be of both ${journal} and ${foreign.journal}`);

  const tenant_id = tenantOf(journal ?? '');
  const name = tenant_id ? RIGHTS_PREFIX + tenant_id : await journalNamedIn(source);
  if (!name?.startsWith(RIGHTS_PREFIX)) throw new Error(`${source.name} is not a rights extract`);
  const walked = await walk(source, name, checkpoints, watcher);
  if (!walked.breach && walked.head.revision === 0) throw new Error(`${source.name} holds no entries`);
  return walked;
}

/** Fills in `findings` as it goes, so that what was learnt before an obstacle is still shown. */
async function examine(evidence: Evidence, findings: Findings, watcher: Watcher): Promise<void> {
  const { journal: source, kept, fresh, key, rights } = evidence;
  const files = await readCheckpoints(fresh ? [...kept, fresh] : kept, key && (await readKey(key)));
  // A tenant that has booked nothing has an empty export, which only a checkpoint can vouch for.
  const journal =
    evidence.journal_name ??
    (await journalNamedIn(source)) ??
    files.find(({ flaw }) => !flaw)?.checkpoint?.journal;
  if (journal?.startsWith(RIGHTS_PREFIX))
    throw new Error(`${source.name} is a rights extract, not a journal`);

  findings.checkpoints = files.map((read) => flaggedIfForeign(read, journal));
  const flawed = findings.checkpoints.find(({ flaw }) => flaw);
  if (flawed) throw new Error(`${flawed.file.name} ${flawed.flaw}`);

  const checkpoints = files.flatMap(({ checkpoint }) => checkpoint ?? []);
  findings.journal = await walk(source, journal, checkpoints, watcher);
  if (findings.journal.breach) return;
  if (!journal) throw new Error(`${source.name} holds no events`);
  if (rights) findings.rights = await walkRights(rights, journal, checkpoints, watcher);
}

export async function check(evidence: Evidence, watcher: Watcher): Promise<Findings> {
  const findings: Findings = {
    checkpoints: [],
    fresh: evidence.fresh,
    has_trusted_key: Boolean(evidence.key),
  };
  try {
    await examine(evidence, findings, watcher);
  } catch (error) {
    findings.obstacle = (error as Error).message;
  }
  return findings;
}
