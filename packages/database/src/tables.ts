/**
 * The tables that migrations make. Each projection adds its own to this interface. Times and dates
 * are ISO strings, `numeric` is a string and `bigint` is a number: see `connect`.
 */
export interface Tables {
  installation: { name: string; value: string };
  journal_events: { journal: string; revision: number; event: string };
  credentials: { id: string; password_hash: string };
  sign_ins: {
    id: string;
    user_id: string;
    /** The newest generation of refresh token that has been used. */
    used_generation: number;
    ip_address: string | null;
    user_agent: string | null;
    created_at: string;
    last_access_at: string;
    expires_at: string;
  };
  images: { tenant_id: string; id: string; content_type: string; content: Buffer };
}
