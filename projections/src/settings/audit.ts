import { SettingsChanged } from '@gudang/domain/settings/settings';
import { audit } from '../audit/entry.ts';

export const settingsAudit = [
  audit(SettingsChanged, (changes) => ({
    action: 'updated',
    entity_type: 'settings',
    entity_id: null,
    ...changes,
  })),
];
