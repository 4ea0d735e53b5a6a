import { FileImported, OpeningBalanceLoaded } from '@gudang/domain/imports/load';
import { audit } from '../audit/entry.ts';

export const importsAudit = [
  audit(FileImported, (new_values) => ({
    action: 'imported',
    entity_type: 'import',
    entity_id: null,
    new_values,
  })),
  // The movement or the receipt that it marks has the entry.
  audit(OpeningBalanceLoaded, () => []),
];
