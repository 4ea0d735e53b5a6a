export const places = `
  CREATE TABLE gudang.journal_losses (
    id uuid PRIMARY KEY,
    journal text NOT NULL,
    from_revision bigint NOT NULL,
    to_revision bigint NOT NULL,
    marks text NOT NULL,
    found_at timestamptz NOT NULL,
    acknowledged_at timestamptz
  );
  CREATE INDEX ON gudang.journal_losses (journal);

  CREATE TABLE gudang.journal_marks (
    journal text COLLATE "C" NOT NULL,
    first_revision bigint NOT NULL,
    marks text NOT NULL,
    PRIMARY KEY (journal, first_revision)
  );

  ALTER TABLE IF EXISTS read_models.checkpoints ADD hash text;
  -- Read models that kept no hash may have come through a loss unnoticed, so they are built again.
  -- The outbox has no tables to build, and its checkpoints can still show a journal that is now shorter.
  DO $$ BEGIN
    IF to_regclass('read_models.projection_versions') IS NOT NULL THEN
      UPDATE read_models.projection_versions SET version = 0 WHERE projection <> 'mail';
    END IF;
  END $$;

  CREATE UNLOGGED TABLE gudang.answered_heads (
    journal text COLLATE "C" PRIMARY KEY,
    revision bigint NOT NULL,
    hash text NOT NULL
  ) WITH (fillfactor = 50);

  CREATE TABLE gudang.orphan_events (id uuid PRIMARY KEY);

  ALTER TABLE gudang.webhook_endpoints
    ADD read_hash text,
    ADD ended_at timestamptz;
  UPDATE gudang.webhook_endpoints SET ended_at = now() WHERE is_ended;

  ALTER TABLE gudang.mails ADD journal text;
`;
