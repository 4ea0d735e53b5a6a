export const identity = `
  INSERT INTO gudang.installation VALUES ('id', gen_random_uuid());

  CREATE TABLE gudang.api_key_secrets (
    id uuid PRIMARY KEY,
    secret_hash text NOT NULL UNIQUE
  );

  CREATE TABLE gudang.mail_tokens (
    token_hash text PRIMARY KEY,
    purpose text NOT NULL,
    user_id uuid NOT NULL,
    email text NOT NULL,
    credential_id uuid,
    expires_at timestamptz NOT NULL
  );

  CREATE TABLE gudang.mails (
    id uuid PRIMARY KEY,
    kind text NOT NULL,
    user_id uuid NOT NULL,
    details jsonb NOT NULL,
    created_at timestamptz NOT NULL,
    settled_at timestamptz,
    error text
  );
  CREATE INDEX ON gudang.mails (created_at) WHERE settled_at IS NULL;
`;
