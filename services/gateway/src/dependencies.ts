import type { Database } from '@gudang/database/connect';
import type { Journals } from '@gudang/journal/journals';
import type { JournalStore } from '@gudang/journal/stores/store';
import type { Writers } from '@gudang/journal/writer/writers';
import type { Logger } from 'pino';

export interface GatewaySettings {
  version: string;
  jwt_secret: string;
  access_token_seconds: number;
  refresh_token_seconds: number;
  /** Requests a minute for each user; 0 for no limit. */
  rate_limit: number;
  /** Whether a tenant's API keys, all together, are held to `rate_limit` too. */
  rate_limit_is_ceiling: boolean;
  cors_origins: string[];
  trust_proxy: boolean | string[];
  metrics_token: string | undefined;
  query_wait_ms: number;
  /** 0 keeps no answer. */
  answer_cache_mb: number;
  explorer: boolean;
  /** Font files for the characters that our own fonts lack. */
  extra_fonts: string[];
  registration: boolean;
  /** For each gateway; 0 for no limit. */
  registrations_per_hour: number;
  webhook_allow_private: boolean;
  redis_url: string | undefined;
}

/** What the process gives the gateway. */
export interface Dependencies {
  settings: GatewaySettings;
  installation_id: string;
  database: Database;
  store: JournalStore;
  journals: Journals;
  writers: Writers;
  log: Logger;
  now(): string;
}
