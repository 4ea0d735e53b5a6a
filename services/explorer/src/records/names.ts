// The names of the records that a page mentions by id. Those that are asked for together share a request.
import { useEffect } from 'preact/hooks';
import type { Answer } from '../api/answers.ts';
import { ApiError } from '../api/request.ts';
import { get } from '../api/sign-in.ts';
import { useWatched, Watched } from '../ui/watched.ts';

const IDS_A_REQUEST = 200;
const GATHER_MS = 10;
const RETRY_AFTER_S = 5;

export type RecordName = Answer<'/names'>['data'][number];

/** Null for an id that names nothing which the viewer may see. */
const known = new Watched(new Map<string, RecordName | null>());
let asked = new Set<string>();
let waiting: string[] = [];

export function forgetNames(): void {
  asked = new Set();
  waiting = [];
  known.set(new Map());
}

async function fetchNames(ids: string[], names: Map<string, RecordName | null>): Promise<void> {
  if (names !== known.value) return;
  try {
    const { data } = await get<Answer<'/names'>>(`/names?id=${ids.join(',')}`);
    for (const id of ids) names.set(id, data.find((one) => one.id === id) ?? null);
    known.set(known.value);
  } catch (error) {
    if (error instanceof ApiError && error.status === 401) return;
    setTimeout(fetchNames, 1000 * ((error as ApiError).retry_after_s ?? RETRY_AFTER_S), ids, names);
  }
}

function fetchWaiting(): void {
  while (waiting.length > 0) void fetchNames(waiting.splice(0, IDS_A_REQUEST), known.value);
}

export function isId(text: unknown): text is string {
  return typeof text === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text);
}

/** Undefined until the answer has come. */
export function useName(id: string): RecordName | null | undefined {
  const names = useWatched(known);
  useEffect(() => {
    if (asked.has(id) || !isId(id)) return;
    asked.add(id);
    if (waiting.push(id) === 1) setTimeout(fetchWaiting, GATHER_MS);
  }, [id]);
  return isId(id) ? names.get(id) : null;
}
