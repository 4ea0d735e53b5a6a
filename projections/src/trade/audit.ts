import { LotCorrected } from '@gudang/domain/lots/events';
import { movementsOf } from '@gudang/domain/lots/posting';
import { tradeEvents } from '@gudang/domain/trade/events';
import { withUnpackedData } from '@gudang/domain/trade/packing';
import { audit } from '../audit/entry.ts';
import type { Handler } from '../runner/projection.ts';

/** The entry shows the lot that was named. Its descendants are in the details. */
const correctionAudit = audit(LotCorrected, ({ lot_id, notes, old_values, posting }) => {
  const { lot_id: _lot, ...before } = old_values.find((one) => one.lot_id === lot_id) ?? {};
  const { id: _id, ...changed } = posting.changes.find(({ id }) => id === lot_id) ?? {};
  return {
    action: LotCorrected.action,
    entity_type: 'lot',
    entity_id: lot_id,
    old_values: Object.fromEntries(Object.entries(before).filter(([field]) => field in changed)),
    new_values: { ...changed, notes },
    transaction_details: { ...posting, old_values },
  };
});

const otherAudits = tradeEvents
  .filter((kind) => kind !== LotCorrected)
  .map((kind) =>
    audit(kind, (data) => {
      const { opened, changed, posting, subject, notes } = kind.effects(data);
      const { header, ...change } = changed[0]?.[1] ?? {};
      return {
        action: kind.action,
        entity_type: subject.type,
        entity_id: subject.id,
        new_values: { ...(opened[0]?.[1] ?? { ...change, ...header }), ...(notes && { notes }) },
        transaction_details: posting ? { ...posting, movements: movementsOf(posting) } : null,
      };
    }),
  );

/** What a reader may not see is taken out by the event's schema, which has to find the plain fields. */
function unpacking({ type, handle }: Handler): Handler {
  return { type, handle: (event, target) => handle(withUnpackedData(event), target) };
}

export const tradeAudit = [correctionAudit, ...otherAudits.map(unpacking)];
