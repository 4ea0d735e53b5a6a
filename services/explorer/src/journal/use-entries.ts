import { useEffect, useState } from 'preact/hooks';
import { type Loaded, useLoaded } from '../api/use-query.ts';
import type { EntryPage, Source } from './sources.ts';

export interface Entries {
  first: Loaded<EntryPage>;
  /** Every page so far, as one. */
  all: EntryPage | undefined;
  older: Loaded<unknown>;
  showOlder(): void;
}

/** A list that grows by a page at its older end. It starts again when `key` changes. */
export function useEntries(key: string, source: Source): Entries {
  const first = useLoaded(key, (signal) => source(undefined, signal));
  const [later, setLater] = useState<{ after: EntryPage | undefined; pages: EntryPage[] }>({
    after: undefined,
    pages: [],
  });
  const [wanted, setWanted] = useState<number>();
  const pages = first.data ? [first.data, ...(later.after === first.data ? later.pages : [])] : [];
  const next = pages.at(-1)?.next;
  useEffect(() => setWanted(undefined), [key, first.data]);

  const isWanted = wanted !== undefined && wanted === next && !first.is_loading;
  const older = useLoaded(isWanted ? `${key} ${wanted}` : null, async (signal) => {
    const page = await source(wanted, signal);
    setLater({ after: first.data, pages: [...pages.slice(1), page] });
  });

  // A list by page numbers repeats entries when new ones have pushed them on.
  const byId = new Map(pages.flatMap((page) => page.entries).map((entry) => [entry.id, entry]));
  return {
    first,
    all: first.data && { entries: [...byId.values()], next },
    older,
    showOlder: () => setWanted(next),
  };
}
