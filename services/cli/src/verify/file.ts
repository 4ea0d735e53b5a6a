import { placeSignedIn } from '@gudang/journal/checking/proof';
import { PLATFORM, RIGHTS_PREFIX } from '@gudang/journal/names';
import { linesOf } from '../files.ts';
import { coverageLines } from './checkpoints.ts';
import { Replay, type ReplayOptions } from './replay.ts';
import { verifyRightsFile } from './rights.ts';

/** The journal that a file's first line names. The replay says what is wrong with a line that names none. */
async function journalNamedIn(path: string): Promise<string | undefined> {
  for await (const line of linesOf(path)) {
    try {
      const { journal } = JSON.parse(line);
      return typeof journal === 'string' ? journal : undefined;
    } catch {
      return undefined;
    }
  }
  return undefined;
}

async function replayFile(path: string, options: ReplayOptions): Promise<Replay> {
  const { checkpoints } = options;
  // A tenant that has booked nothing has an empty export, which only a checkpoint can vouch for.
  const journal = (await journalNamedIn(path)) ?? checkpoints[0]?.journal;
  if (journal?.startsWith(RIGHTS_PREFIX)) throw new Error(`${path} is a rights extract: pass it as --rights`);
  const foreign = checkpoints.find((checkpoint) => !placeSignedIn(journal, checkpoint));
  const replay = new Replay({ ...options, journal });
  for await (const line of linesOf(path)) {
    replay.add(line);
    if (foreign) break;
  }
  if (foreign) throw new Error(`The file holds ${journal}, and a checkpoint is of ${foreign.journal}`);
  replay.end();
  if (!journal) throw new Error(`${path} holds no events`);
  return replay;
}

/** Checks an exported journal, a rights extract or both, and returns the stock and the rights that they lead to. */
export async function verifyFiles(
  { file, rights }: { file?: string; rights?: string },
  options: ReplayOptions,
): Promise<string> {
  const { checkpoints } = options;
  const parts: string[] = [];
  const replay = file === undefined ? undefined : await replayFile(file, options);
  if (replay) parts.push([...replay.lines, ...replay.provenLines, ...replay.stockLines].join('\n'));
  if (rights !== undefined) {
    const exported = replay?.chain.journal;
    const journal = exported && exported !== PLATFORM ? exported : checkpoints[0]?.journal;
    parts.push(await verifyRightsFile(rights, checkpoints, journal));
  }
  return [...parts, ...coverageLines(checkpoints)].join('\n\n');
}
