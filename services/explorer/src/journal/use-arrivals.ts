import type { Query } from '../api/request.ts';
import type { Loaded } from '../api/use-query.ts';
import type { Entry, EntryPage } from './sources.ts';

export function useArrivals(
  _first: Loaded<EntryPage> | undefined,
  _filters: Query,
): { arrivals: Entry[]; isLive: boolean } {
  return { arrivals: [], isLive: false };
}
