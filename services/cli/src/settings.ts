import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { isUsableFont } from '@gudang/files/printing/fonts';
import { checkedPassword } from './passwords.ts';

interface Setting<Value> {
  variable: string;
  /** Throws what is wrong, without the value: it may be a secret. */
  read(text: string | undefined): Value;
}

type Parse<Value> = (text: string) => Value;

function setting<Value>(variable: string, fallback: string, parse: Parse<Value>): Setting<Value> {
  return { variable, read: (text) => parse(text ?? fallback) };
}

function optional<Value>(variable: string, parse: Parse<Value>): Setting<Value | undefined> {
  return { variable, read: (text) => (text === undefined ? undefined : parse(text)) };
}

function fail(problem: string): never {
  throw new Error(problem);
}

function wholeNumber(least: number, most: number): Parse<number> {
  return (text) =>
    /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most
      ? Number(text)
      : fail(`must be a whole number from ${least} to ${most}`);
}

function matching(pattern: RegExp, expectation: string): Parse<string> {
  return (text) => (pattern.test(text) ? text : fail(`must be ${expectation}`));
}

function list(text: string): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}

function origins(text: string): string[] {
  const isOrigin = (item: string): boolean =>
    item === '*' || (URL.canParse(item) && new URL(item).origin === item);
  return list(text).every(isOrigin)
    ? list(text)
    : fail('must be * or origins such as https://app.example.com');
}

function proxies(text: string): boolean | string[] {
  if (text === 'true' || text === 'false') return text === 'true';
  const isRange = (item: string): boolean => isIP(item.replace(/\/\d{1,3}$/, '')) !== 0;
  return list(text).every(isRange) ? list(text) : fail('must be true, false, or addresses and CIDR ranges');
}

function fontFiles(text: string): string[] {
  const paths = list(text).map((path) => resolve(path));
  const unusable = paths.findIndex((path) => !isUsableFont(path));
  return unusable < 0
    ? paths
    : fail(`must be readable .ttf or .otf files of one font each, and number ${unusable + 1} is not`);
}

function onOrOff(text: string): boolean {
  return /^(on|true|1)$/i.test(matching(/^(on|off|true|false|1|0)$/i, 'on or off')(text));
}

const SECRET = matching(/^.{16,}$/s, 'at least 16 characters long');
const YEAR_SECONDS = 31_536_000;

const SETTINGS = {
  host: setting('HOST', '127.0.0.1', matching(/^[\w.:%-]+$/, 'an address or a host name')),
  port: setting('PORT', '3001', wholeNumber(0, 65_535)),
  data_dir: setting('GUDANG_DATA_DIR', '.gudang', (text) => resolve(text)),
  database_url: optional('DATABASE_URL', matching(/^postgres(ql)?:\/\/\S*$/, 'a postgres:// URL')),
  eventstore_url: optional(
    'EVENTSTORE_URL',
    matching(
      /^(esdb|kurrentdb)(\+discover)?:\/\/\S+$/,
      'an esdb:// or kurrentdb:// URL, with or without +discover',
    ),
  ),
  eventstore_prefix: setting(
    'GUDANG_EVENTSTORE_PREFIX',
    'gudang',
    matching(/^\w{1,64}$/, 'letters, digits and _'),
  ),
  redis_url: optional('REDIS_URL', matching(/^rediss?:\/\/\S+$/, 'a redis:// or rediss:// URL')),
  smtp_url: optional('SMTP_URL', matching(/^smtps?:\/\/\S+$/, 'an smtp:// or smtps:// URL')),
  smtp_allow_cleartext: setting('GUDANG_SMTP_ALLOW_CLEARTEXT', 'off', onOrOff),
  mail_from: setting(
    'GUDANG_MAIL_FROM',
    'Gudang <gudang@localhost>',
    matching(/^.+@.+$/, 'an email address'),
  ),
  overdue_check_seconds: setting('GUDANG_OVERDUE_CHECK_SECONDS', '15', wholeNumber(1, 86_400)),
  explorer: setting('GUDANG_EXPLORER', 'on', onOrOff),
  registration: setting('GUDANG_REGISTRATION', 'on', onOrOff),
  registrations_per_hour: setting('GUDANG_REGISTRATIONS_PER_HOUR', '50', wholeNumber(0, 10_000)),
  webhook_allow_private: setting('GUDANG_WEBHOOK_ALLOW_PRIVATE', 'off', onOrOff),
  admin_password: optional('GUDANG_ADMIN_PASSWORD', (text) => checkedPassword(text)),
  jwt_secret: optional('GUDANG_JWT_SECRET', SECRET),
  access_token_seconds: setting('GUDANG_ACCESS_TOKEN_SECONDS', '86400', wholeNumber(1, YEAR_SECONDS)),
  refresh_token_seconds: setting('GUDANG_REFRESH_TOKEN_SECONDS', '604800', wholeNumber(1, YEAR_SECONDS)),
  rate_limit: setting('GUDANG_RATE_LIMIT', '100', wholeNumber(0, 1_000_000_000)),
  rate_limit_is_ceiling: setting('GUDANG_RATE_LIMIT_IS_CEILING', 'off', onOrOff),
  cors_origins: setting('GUDANG_CORS_ORIGINS', '', origins),
  trust_proxy: setting('GUDANG_TRUST_PROXY', 'false', proxies),
  metrics_token: optional('GUDANG_METRICS_TOKEN', matching(/^\S+$/, 'free of spaces')),
  query_wait_ms: setting('GUDANG_QUERY_WAIT_MS', '5000', wholeNumber(0, 600_000)),
  cache_mb: setting('GUDANG_CACHE_MB', '128', wholeNumber(1, 65_536)),
  answer_cache_mb: setting('GUDANG_ANSWER_CACHE_MB', '32', wholeNumber(0, 65_536)),
  extra_fonts: setting('GUDANG_EXTRA_FONTS', '', fontFiles),
  log_level: setting(
    'LOG_LEVEL',
    'info',
    matching(
      /^(trace|debug|info|warn|error|fatal|silent)$/,
      'trace, debug, info, warn, error, fatal or silent',
    ),
  ),
};

export type Settings = { [Name in keyof typeof SETTINGS]: ReturnType<(typeof SETTINGS)[Name]['read']> };

export const SETTING_VARIABLES = Object.values(SETTINGS).map(({ variable }) => variable);

/** Reads every setting, and names all the wrong ones at once. An empty variable counts as unset. */
export function readSettings(env: NodeJS.ProcessEnv): Settings {
  const problems: string[] = [];
  const entries = Object.entries(SETTINGS).map(([name, { variable, read }]) => {
    try {
      return [name, read(env[variable] || undefined)];
    } catch (error) {
      problems.push(`${variable} ${(error as Error).message}`);
      return [name, undefined];
    }
  });
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return Object.fromEntries(entries) as Settings;
}
