// What is said of one event. It is data, and `journal/told.tsx` shows it, so users' text stays text.

/** An event as the feed gives it: of the version in which it was stored, with decimals as strings. */
export interface StoredEvent {
  revision: number;
  id: string;
  type: string;
  version: number;
  recorded_at: string;
  actor: {
    user_id: string | null;
    username: string | null;
    ip_address: string | null;
    user_agent: string | null;
    is_api_key?: boolean;
  };
  request_id: string;
  data: unknown;
  hash: string;
}

export type Part =
  /** Our own words. */
  | string
  /** A record, shown by its name and as a link. `name` is what the event itself calls it, if anything. */
  | { id: string; name?: string }
  /** A number, with all its digits. */
  | { figure: string | number }
  /** A day, or an instant. */
  | { date: string }
  /** Something that a user wrote. */
  | { text: string };

export interface Change {
  /** Such as `Price`, or `Stock of` and a record. */
  label: Part[];
  /** Absent where there was no value, or is none now. */
  from?: Part;
  to?: Part;
}

export interface Telling {
  /** What was done, to follow the name of who did it: `took 3 of BOLT-M8 out of stock`. No full stop. */
  deed: Part[];
  changes?: Change[];
  /** The user's notes, or the reason for a refusal. */
  remark?: string | null;
  tone?: 'refusal' | 'reversal';
}
