export const places = `
  CREATE TABLE gudang.journal_losses (
    id uuid PRIMARY KEY,
    journal text NOT NULL,
    from_revision bigint NOT NULL,
    to_revision bigint NOT NULL,
    to_hash text,
    found_at timestamptz NOT NULL,
    acknowledged_at timestamptz
  );
  CREATE INDEX ON gudang.journal_losses (journal);

  CREATE TABLE gudang.orphan_events (id uuid PRIMARY KEY);

  ALTER TABLE gudang.webhook_endpoints
    ADD read_hash text,
    ADD created_revision bigint,
    ADD ended_at timestamptz;
  UPDATE gudang.webhook_endpoints SET ended_at = now() WHERE is_ended;

  ALTER TABLE gudang.mails ADD journal text;
`;
