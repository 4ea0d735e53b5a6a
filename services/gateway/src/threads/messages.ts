// What the gateway and a file thread say to each other. A thread has one job at a time.
import type { Refusal } from '@gudang/domain/kernel/refusal';
import type { Row } from '@gudang/files/writing/columns';
import type { Sheet } from '@gudang/files/writing/sheet';
import type { Jobs, SheetWriters } from './jobs.ts';

/** What a thread is started with. */
export interface ThreadSettings {
  extra_fonts: string[];
}

export type Order =
  | { kind: 'run'; name: keyof Jobs; inputs: unknown[] }
  | { kind: 'write'; format: keyof SheetWriters; sheet: Omit<Sheet, 'batches'> };

export type ToThread =
  | Order
  /** Answers `wants_rows`. After the last batch there are no rows. */
  | { kind: 'rows'; rows: Row[] | undefined }
  /** Answers `chunk`, once the client is ready for another. */
  | { kind: 'taken' };

/** Any error but a refusal ends the thread, and arrives as its `error` event. */
export type Ending =
  | { kind: 'done'; result: unknown }
  /** By its fields, because a copy of an error loses its class. */
  | ({ kind: 'refused' } & Pick<Refusal, 'code' | 'message' | 'details'>);

export interface AfterJob {
  memory_bytes: number;
  /** What the file has boxes in place of. Empty if nothing. */
  missing_characters: string;
}

export type FromThread = { kind: 'wants_rows' } | { kind: 'chunk'; bytes: Uint8Array } | (Ending & AfterJob);
