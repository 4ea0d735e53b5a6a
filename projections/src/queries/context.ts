import type { Db } from '@gudang/database/connect';
import type { Permission } from '@gudang/domain/identity/permissions';
import type { Principal } from '@gudang/domain/identity/principal';
import type { Refusal } from '@gudang/domain/kernel/refusal';
import type { State } from '@gudang/domain/kernel/state';
import type { Span } from '@gudang/domain/values/calendar';

/** All that a query may know about who asks and when. It never sees the request. */
export interface QueryContext {
  /** One snapshot of the read models, for a route that names those which it reads. */
  readonly db: Db;
  readonly tenant_id: string;
  readonly principal: Principal;
  /** The revision that the snapshot is of. */
  readonly revision: number;
  may(permission: Permission): boolean;
  /** Rejects with the refusal, once the tenant's audit log has recorded the attempt. */
  deny(refusal: Refusal): Promise<never>;
  /**
   * An answer that has asked for the time is not kept for later requests, unless `unchangedFor` gives the
   * span in which any time would lead to the same answer.
   */
  now(unchangedFor?: (now: string) => Span): string;
  /** Reads entities at a journal's head, which may be past the snapshot. So no answer mixes the two. */
  readState<Result>(journal: string, query: (state: State) => Result): Promise<Result>;
}
