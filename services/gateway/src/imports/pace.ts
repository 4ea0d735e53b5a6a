import type { Command } from '@gudang/domain/kernel/command';
import { journalOf } from '@gudang/journal/names';
import { auditProjection } from '@gudang/projections/audit/projection';
import type { Call } from '../http/call.ts';

/** The worker takes a second or two over this many parts of a file. */
const PARTS_A_STRETCH = 25;
/** Nearly every event has an audit entry. */
const FOLLOWED = [auditProjection];

/**
 * Runs an import's commands, at most two stretches ahead of the read models. The gateway appends faster than
 * the worker projects, and a long lag would turn every query of the tenant into a 503.
 */
export function pacedExecution(call: Call): <Answer>(command: Command<Answer>) => Promise<Answer> {
  const journal = journalOf(call.tenant_id);
  let parts = 0;
  let lastStretch = Promise.resolve(true);
  return async (command) => {
    const answer = await call.executeAside(journal, command);
    // After a wait has failed there is no other, so an import goes on at full speed where no worker runs.
    if (++parts % PARTS_A_STRETCH === 0 && (await lastStretch)) {
      lastStretch = call.awaitReadModels(FOLLOWED).then(
        () => true,
        () => false,
      );
    }
    return answer;
  };
}
