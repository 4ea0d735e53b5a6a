// A backup of an earlier release has none of these columns, so each of them may be null.
export const delivery = `
  ALTER TABLE gudang.webhook_endpoints
    ADD disabled_at timestamptz,
    ADD paused_until timestamptz,
    ADD pauses integer;

  ALTER TABLE gudang.webhook_deliveries ADD job_id text;
  CREATE INDEX ON gudang.webhook_deliveries (webhook_id) WHERE job_id IS NOT NULL;
  DROP INDEX gudang.webhook_deliveries_webhook_id_next_attempt_at_id_idx;
  CREATE INDEX ON gudang.webhook_deliveries (webhook_id, next_attempt_at, revision)
    WHERE next_attempt_at IS NOT NULL;
  ANALYZE gudang.webhook_deliveries;

  CREATE INDEX ON gudang.sign_ins (expires_at);
  CREATE INDEX ON gudang.mails (settled_at) WHERE settled_at IS NOT NULL;

  ALTER TABLE gudang.images ADD stored_at timestamptz;
  ALTER TABLE gudang.credentials ADD stored_at timestamptz;
  ALTER TABLE gudang.api_key_secrets ADD stored_at timestamptz;

  CREATE TABLE gudang.named_ids (
    journal text NOT NULL,
    id uuid NOT NULL,
    user_id uuid,
    revision bigint NOT NULL,
    named_at timestamptz NOT NULL,
    PRIMARY KEY (journal, id)
  );
  CREATE INDEX ON gudang.named_ids (user_id, revision) WHERE user_id IS NOT NULL;

  CREATE TABLE gudang.named_ids_places (
    journal text PRIMARY KEY,
    revision bigint NOT NULL,
    hash text NOT NULL,
    went_back_at timestamptz
  );
`;
