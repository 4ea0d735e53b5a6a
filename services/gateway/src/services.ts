import type { Database } from '@gudang/database/connect';
import type { Journals } from '@gudang/journal/journals';
import type { JournalStore } from '@gudang/journal/stores/store';
import type { Writers } from '@gudang/journal/writer/writers';
import type { Freshness } from '@gudang/projections/runner/freshness';
import type { Logger } from 'pino';
import type { EventStreams } from './history/streams.ts';
import type { Limits } from './http/limits.ts';
import type { Authenticator } from './identity/authenticator.ts';
import type { Tokens } from './identity/tokens.ts';

export interface GatewaySettings {
  version: string;
  jwt_secret: string;
  access_token_seconds: number;
  refresh_token_seconds: number;
  /** Requests a minute for each user; 0 for no limit. */
  rate_limit: number;
  cors_origins: string[];
  trust_proxy: boolean | string[];
  metrics_token: string | undefined;
  query_wait_ms: number;
  registration: boolean;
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

/** What the gateway gives its routes. */
export interface Services extends Dependencies {
  freshness: Freshness;
  limits: Limits;
  streams: EventStreams;
  tokens: Tokens;
  authenticator: Authenticator;
}
