// A command on a long document answers with all of it, and changes little of it. So a long answer is kept in
// parts that are named by their content, and the keys of such commands share the parts that did not change.
import { hash } from 'node:crypto';
import { defineEntity, mustGet, type State, type WritableState } from '@gudang/domain/kernel/state';

const SHORT_CHARACTERS = 4096;
const MAX_NAMES_CHARACTERS = 512;
const NAME_CHARACTERS = 22;
/** After each object in a list, and after each name in a list of names. */
const AFTER_ITEM = /(?<=\},(?=\{)|",(?="[\w-]{22}"[,\]]))/;
/** A part ends with about one item in this many. */
const ITEMS_A_PART = 4;
/** A part takes the expiry of the last key that used it, and that gateway's clock may be behind. */
const CLOCK_MARGIN_MS = 3_600_000;

/** Its name begins as that of the kept outcomes does, so whatever passes over those passes over these. */
const Parts = defineEntity<{ text: string; expires_at: string }>('idempotency:part');

/** JSON that is cut `depth` times: each time, it gives way to the JSON of the names of its parts. */
export interface Parted {
  json: string;
  depth: number;
}

/** Where a part ends goes by the content, so an item that is added or removed moves no other part's end. */
function endsPart(item: string): boolean {
  let sum = 0;
  for (let index = 0; index < item.length; index++) sum = Math.imul(sum ^ item.charCodeAt(index), 0x01000193);
  return (sum >>> 16) % ITEMS_A_PART === 0;
}

function cut(json: string): string[] {
  const parts: string[] = [];
  let part = '';
  let items = 0;
  for (const item of json.split(AFTER_ITEM)) {
    part += item;
    // With at least two items in a part, each list of names is shorter than the one before.
    if (++items < 2 || !endsPart(item)) continue;
    parts.push(part);
    part = '';
    items = 0;
  }
  if (part) parts.push(part);
  return parts;
}

/** Gives nothing, and keeps nothing, for a value that is short. */
export function keepInParts(state: WritableState, value: object, neededUntil: string): Parted | undefined {
  let json = JSON.stringify(value);
  if (json.length <= SHORT_CHARACTERS) return undefined;
  const expires_at = new Date(Date.parse(neededUntil) + CLOCK_MARGIN_MS).toISOString();
  let depth = 0;
  for (; json.length > MAX_NAMES_CHARACTERS; depth++) {
    const names = cut(json).map((text) => {
      const name = hash('sha256', text, 'base64url').slice(0, NAME_CHARACTERS);
      // A piece of a string would keep the whole of it in memory, so this is a copy.
      state.set(Parts, name, { text: Buffer.from(text).toString(), expires_at });
      return name;
    });
    json = JSON.stringify(names);
  }
  return { json, depth };
}

export function joinParts(state: State, { json, depth }: Parted): unknown {
  if (depth === 0) return JSON.parse(json);
  const names: string[] = JSON.parse(json);
  state.preload(Parts, names);
  const texts = names.map((name) => mustGet(state, Parts, name).text);
  return joinParts(state, { json: texts.join(''), depth: depth - 1 });
}
