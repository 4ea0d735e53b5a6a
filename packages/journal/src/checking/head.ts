/**
 * A place in a journal. A store that goes back uses revisions again, so only the hash says which event
 * is meant. Revisions count from 1, so an empty journal is at revision 0.
 */
export interface Head {
  revision: number;
  hash: string;
}

export const EMPTY_HEAD: Head = { revision: 0, hash: '0'.repeat(64) };
