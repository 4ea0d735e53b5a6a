export const history = `
  CREATE TABLE gudang.webhook_endpoints (
    id uuid PRIMARY KEY,
    tenant_id uuid NOT NULL,
    url text NOT NULL,
    secret text NOT NULL,
    event_types jsonb,
    read_through bigint NOT NULL,
    is_ended boolean NOT NULL,
    created_at timestamptz NOT NULL
  );
  CREATE INDEX ON gudang.webhook_endpoints (tenant_id) WHERE NOT is_ended;

  CREATE TABLE gudang.webhook_deliveries (
    id uuid PRIMARY KEY,
    webhook_id uuid NOT NULL,
    event_type text NOT NULL,
    revision bigint NOT NULL,
    payload text,
    status text NOT NULL,
    attempts integer NOT NULL,
    response_status integer,
    error text,
    created_at timestamptz NOT NULL,
    last_attempt_at timestamptz,
    next_attempt_at timestamptz
  );
  CREATE INDEX ON gudang.webhook_deliveries (webhook_id, revision);
  CREATE INDEX ON gudang.webhook_deliveries (webhook_id, next_attempt_at, id) WHERE next_attempt_at IS NOT NULL;
  CREATE INDEX ON gudang.webhook_deliveries (last_attempt_at) WHERE next_attempt_at IS NULL;

  CREATE TABLE gudang.analyst_logins (
    role_name text PRIMARY KEY,
    tenant_id uuid NOT NULL
  );
`;
