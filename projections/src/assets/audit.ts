import { LoanRequested, LoanSteps, OverdueChecked } from '@gudang/domain/assets/loan';
import { AssetArchive, AssetCreated, AssetUpdated } from '@gudang/domain/assets/register';
import { audit, auditArchival } from '../audit/entry.ts';

export const assetsAudit = [
  audit(AssetCreated, ({ id, ...new_values }) => ({
    action: 'created',
    entity_type: 'asset',
    entity_id: id,
    new_values,
  })),
  audit(AssetUpdated, ({ id, ...changes }) => ({
    action: 'updated',
    entity_type: 'asset',
    entity_id: id,
    ...changes,
  })),
  ...auditArchival(AssetArchive, 'asset'),
  audit(LoanRequested, ({ id, ...new_values }) => ({
    action: 'created',
    entity_type: 'loan',
    entity_id: id,
    borrower_id: new_values.user_id,
    new_values,
  })),
  ...Object.entries(LoanSteps).map(([action, kind]) =>
    audit(kind, ({ id, old_status, ...new_values }) => ({
      action,
      entity_type: 'loan',
      entity_id: id,
      borrower_id: new_values.user_id,
      old_values: { loan_status: old_status },
      new_values,
    })),
  ),
  audit(OverdueChecked, (new_values) => ({
    action: 'checked_overdue',
    entity_type: 'loan',
    entity_id: null,
    new_values,
  })),
];
