// A backup is zipped NDJSON: a header, the rows of each table, the events of each journal, and a checksum.
import { createHash } from 'node:crypto';
import { Chain } from '@gudang/journal/chain';
import type { SealedEvent } from '@gudang/journal/envelope';
import { linesOf } from '../files.ts';

export const FORMAT = { format: 'gudang-backup', version: 1 };

export interface Header {
  format: string;
  version: number;
  created_at: string;
  /** The migrations that the tables' rows are in the shape of. */
  migrations: string[];
  heads: Record<string, number>;
}

/** The tables that neither a journal nor a new start gives again, each with the rows that are kept. */
export const KEPT_TABLES = {
  installation: "name = 'signing_key'",
  credentials: 'true',
  api_key_secrets: 'true',
  sign_ins: 'true',
  mail_tokens: 'true',
  mails: 'true',
  images: 'true',
  webhook_endpoints: 'true',
  webhook_deliveries: 'true',
  journal_losses: 'true',
};

/** The line before an event whose hash does not follow from the one before. */
export interface BreakAhead {
  break_at: number;
  journal: string;
}

export type Entry =
  | BreakAhead
  | { header: Header }
  | { event: SealedEvent }
  | { table: keyof typeof KEPT_TABLES; row: object }
  | { sha256: string };

function parsed(line: string): Record<string, unknown> {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}

async function* checkedEntries(path: string): AsyncGenerator<Entry> {
  const hash = createHash('sha256');
  const chains = new Map<string, Chain>();
  let header: Header | undefined;
  let announced: BreakAhead | undefined;
  for await (const line of linesOf(path)) {
    const entry = parsed(line);
    if (!header) {
      if (entry.format !== FORMAT.format) throw new Error('it is not a Gudang backup');
      if (entry.version !== FORMAT.version) throw new Error('a later release of Gudang wrote it');
      header = JSON.parse(line) as Header;
      for (const journal of Object.keys(header.heads)) {
        const mayBreakAt = (revision: number): boolean =>
          announced?.journal === journal && announced.break_at === revision;
        chains.set(journal, new Chain(journal, mayBreakAt));
      }
      yield { header };
    } else if (typeof entry.sha256 === 'string') {
      if (entry.sha256 !== hash.digest('hex')) throw new Error('its content does not match its checksum');
      for (const [journal, chain] of chains)
        if (chain.head.revision !== header.heads[journal]) throw chain.breach('it is missing');
      return yield { sha256: entry.sha256 };
    } else if (typeof entry.break_at === 'number') {
      announced = { break_at: entry.break_at, journal: String(entry.journal) };
      yield announced;
    } else if (Object.hasOwn(KEPT_TABLES, String(entry.table))) yield entry as Entry;
    else {
      const chain = chains.get(String(entry.journal));
      if (!chain) throw new Error('it has a line that cannot be read');
      yield { event: chain.add(chain.parse(line)) };
    }
    hash.update(`${line}\n`);
  }
  throw new Error(header ? 'it is cut short' : 'it is empty');
}

/** Reads a backup, checking it on the way. Only its last entry shows that it is whole. */
export async function* entriesOf(path: string): AsyncGenerator<Entry> {
  try {
    yield* checkedEntries(path);
  } catch (cause) {
    throw new Error(`${path} cannot be restored: ${(cause as Error).message}`, { cause });
  }
}
