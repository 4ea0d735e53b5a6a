import { movementsOf } from '@gudang/domain/lots/posting';
import { tradeEvents } from '@gudang/domain/trade/events';
import { audit } from '../audit/entry.ts';

export const tradeAudit = tradeEvents.map((kind) =>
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
