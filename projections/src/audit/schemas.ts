import { Choice, Id, Instant, Json, Nullable, Shape } from '@gudang/domain/values/fields';
import Type from 'typebox';

const OptionalText = Nullable(Type.String());

export const AuditStatus = Choice(['success', 'error'], { description: '`error` marks a refused command.' });

export const AuditEntry = Shape({
  id: Id,
  user: Nullable(Shape({ id: Id, username: OptionalText, email: OptionalText })),
  api_key_id: Nullable(
    Type.String({ ...Id, description: "Set when an API key acted; `user` then has the key's id and name." }),
  ),
  action: Type.String(),
  entity_type: Type.String(),
  entity_id: Nullable(Id),
  old_values: Nullable(Json),
  new_values: Nullable(Json),
  transaction_details: Nullable(Json),
  status: AuditStatus,
  error_code: OptionalText,
  error_message: OptionalText,
  ip_address: OptionalText,
  user_agent: OptionalText,
  request_id: Type.String(),
  created_at: Instant,
});
