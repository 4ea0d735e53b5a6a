import { RegistrationReplaced } from '@gudang/domain/identity/user-events';
import { audit } from '../audit/entry.ts';

export const registrationAudit = [
  audit(RegistrationReplaced, ({ user_id, tenant_ids }) =>
    tenant_ids.map((tenant_id) => ({
      tenant_id,
      action: 'registration_replaced',
      entity_type: 'user',
      entity_id: user_id,
    })),
  ),
];
