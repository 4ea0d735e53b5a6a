export const core = `
  CREATE TABLE gudang.installation (
    name text PRIMARY KEY,
    value text NOT NULL
  );

  CREATE TABLE gudang.journal_events (
    journal text COLLATE "C" NOT NULL,
    revision bigint NOT NULL CHECK (revision > 0),
    -- Text, because these are the bytes that were hashed.
    event text NOT NULL,
    PRIMARY KEY (journal, revision)
  );

  CREATE FUNCTION gudang.refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    RAISE EXCEPTION 'A journal is append-only: % is refused', TG_OP;
  END $$;

  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON gudang.journal_events
    FOR EACH STATEMENT EXECUTE FUNCTION gudang.refuse_change();

  CREATE TABLE gudang.credentials (
    id uuid PRIMARY KEY,
    password_hash text NOT NULL
  );

  CREATE TABLE gudang.sign_ins (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL,
    sign_in_id uuid NOT NULL,
    tenant_id uuid NOT NULL,
    token_version integer NOT NULL,
    used_generation integer NOT NULL,
    ip_address text,
    user_agent text,
    created_at timestamptz NOT NULL,
    last_access_at timestamptz NOT NULL,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON gudang.sign_ins (user_id, created_at);

  CREATE TABLE gudang.images (
    tenant_id uuid NOT NULL,
    id uuid NOT NULL,
    content_type text NOT NULL,
    content bytea NOT NULL,
    PRIMARY KEY (tenant_id, id)
  );
`;
