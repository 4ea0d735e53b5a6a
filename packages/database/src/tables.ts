/**
 * The tables that migrations make. Each projection adds its own to this interface. Times and dates
 * are ISO strings, `numeric` is a string and `bigint` is a number: see `connect`.
 */
export interface Tables {
  installation: { name: string; value: string };
  journal_events: { journal: string; revision: number; event: string };
  credentials: { id: string; password_hash: string; stored_at: string | null };
  api_key_secrets: { id: string; secret_hash: string; stored_at: string | null };
  mail_tokens: {
    token_hash: string;
    purpose: 'reset_password' | 'verify_email';
    user_id: string;
    email: string;
    credential_id: string | null;
    expires_at: string;
  };
  /** One row for each chain of refresh tokens. Switching tenant starts another chain in the same sign-in. */
  sign_ins: {
    id: string;
    sign_in_id: string;
    tenant_id: string;
    token_version: number;
    user_id: string;
    /** The newest generation of refresh token that has been used. */
    used_generation: number;
    ip_address: string | null;
    user_agent: string | null;
    created_at: string;
    last_access_at: string;
    expires_at: string;
  };
  webhook_endpoints: {
    id: string;
    tenant_id: string;
    url: string;
    secret: string;
    /** Null until the worker has read the event that creates it. */
    event_types: string[] | null;
    /** The revision up to which its deliveries have been written. */
    read_through: number;
    /** The hash of that revision. Null until the worker has first looked. */
    read_hash: string | null;
    is_ended: boolean;
    ended_at: string | null;
    /** When it answered 410. */
    disabled_at: string | null;
    paused_until: string | null;
    /** How often it has been paused since it last took a message. While this is set it gets one call at a time. */
    pauses: number | null;
    created_at: string;
  };
  webhook_deliveries: {
    id: string;
    webhook_id: string;
    event_type: string;
    revision: number;
    /** Dropped once it is delivered or given up. */
    payload: string | null;
    status: 'pending' | 'delivered' | 'failed';
    attempts: number;
    response_status: number | null;
    error: string | null;
    created_at: string;
    last_attempt_at: string | null;
    next_attempt_at: string | null;
    /** Set while an attempt at it is queued or under way. */
    job_id: string | null;
  };
  analyst_logins: { role_name: string; tenant_id: string };
  images: { tenant_id: string; id: string; content_type: string; content: Buffer; stored_at: string | null };
  /** The images and secrets that each journal has named, for pruning. A password's hash has its `user_id`. */
  named_ids: { journal: string; id: string; user_id: string | null; revision: number; named_at: string };
  /** How far each journal has been read for `named_ids`. */
  named_ids_places: { journal: string; revision: number; hash: string; went_back_at: string | null };
}
