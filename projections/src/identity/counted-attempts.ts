import { AttemptsCounted } from '@gudang/domain/identity/counted-attempts';
import { audit } from '../audit/entry.ts';
import { on } from '../runner/projection.ts';

export const countedAttemptsAudit = audit(AttemptsCounted, ({ counts }) =>
  counts.map((count, line) => {
    const { id, tenant_id, action, entity_type, error_code, user_id, username } = count;
    const { attempts, first_at, last_at, ip_addresses } = count;
    return {
      id,
      tenant_id,
      line,
      user_id,
      username,
      api_key_id: count.is_api_key ? user_id : null,
      action,
      entity_type,
      entity_id: action === 'login_failed' ? user_id : null,
      new_values: { attempts, first_at, last_at, ip_addresses },
      status: 'error',
      error_code,
      error_message: `Attempts that have no entry of their own: ${attempts}`,
    };
  }),
);

export const countedFailedLogins = on(AttemptsCounted, ({ data }, { rows }) => {
  for (const { user_id, failed_login_attempts } of data.users) {
    rows.update('users', user_id, { failed_login_attempts });
  }
});
