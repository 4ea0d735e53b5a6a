// The client prints and quotes any URL that it dislikes, password and all, so it never sees this one.
// No message here quotes the URL either, since a slip can put a password anywhere in it.
import { readFileSync } from 'node:fs';
import type { ChannelCredentialOptions, Credentials, EndPoint } from '@eventstore/db-client';
import type { QueryOptions } from '@eventstore/db-client/dist/Client/parseConnectionString.js';
import type { Logger } from 'pino';

/** What the URL says. */
export interface Target {
  seeds: EndPoint[];
  /** Whether to ask the seeds who leads, rather than use the only one. */
  isCluster: boolean;
  login: Credentials | undefined;
  tls: ChannelCredentialOptions;
  options: QueryOptions;
}

const DEFAULT_PORT = 2113;
const TEXT_OPTIONS = ['tlsCAFile', 'userCertFile', 'userKeyFile', 'connectionName'];
const NUMBER_OPTIONS = [
  'maxDiscoverAttempts',
  'discoveryInterval',
  'gossipTimeout',
  'keepAliveInterval',
  'keepAliveTimeout',
];
/** The client knows these, but the store makes its own choices. */
const IGNORED_OPTIONS = ['defaultDeadline', 'nodePreference', 'throwOnAppendFailure'];
const OPTIONS = ['tls', 'tlsVerifyCert', ...TEXT_OPTIONS, ...NUMBER_OPTIONS, ...IGNORED_OPTIONS];
const SCHEME = /^(?:esdb|kurrentdb)(\+discover)?:\/\//;
const HOST = /^([\p{L}\p{N}._-]+)(?::(\d{1,5}))?$/u;
const MALFORMED =
  'the URL must look like esdb://user:password@host:2113?option=value, with the password percent-encoded';

interface Option {
  /** Undefined if the client has no such option. */
  name: string | undefined;
  value: string;
}

function optionIn(pair: string): Option {
  const [key = '', ...rest] = pair.split('=');
  const flat = key.replace(/[_-]/g, '').toLowerCase();
  return { name: OPTIONS.find((name) => name.toLowerCase() === flat), value: rest.join('=') };
}

/** Reads what follows the login, if that is what the text is. */
function readLocation(text: string): { seeds: EndPoint[]; given: Option[] } | undefined {
  const [hosts = '', ...query] = text.split('?');
  const seeds: EndPoint[] = [];
  for (const host of hosts.replace(/[,/]+$/, '').split(',')) {
    const [, address, port = DEFAULT_PORT] = HOST.exec(host) ?? [];
    if (!address || Number(port) > 65_535) return undefined;
    seeds.push({ address, port: Number(port) });
  }
  const pairs = query.join('?').split('&').filter(Boolean);
  if (pairs.some((pair) => pair.includes('@') && !TEXT_OPTIONS.includes(optionIn(pair).name ?? '')))
    return undefined;
  return { seeds, given: pairs.map(optionIn) };
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // Its percent sign is part of it.
    return text;
  }
}

function readLogin(text: string): Credentials | undefined {
  // Part of this may be a host and its options, and then a part of those would be taken for the host.
  if (/@.*\?.*=/.test(text)) throw new Error(MALFORMED);
  const [username = '', ...rest] = text.split(':');
  const password = rest.join(':');
  return password ? { username: decode(username), password: decode(password) } : undefined;
}

function readValue(name: string, text: string): string | number | boolean {
  if (TEXT_OPTIONS.includes(name)) return decode(text);
  if (NUMBER_OPTIONS.includes(name)) {
    const number = Number.parseInt(text, 10);
    // -1 turns keeping alive off.
    if (number >= (name.startsWith('keepAlive') ? -1 : 0)) return number;
  } else if (text === 'true' || text === 'false') return text === 'true';
  throw new Error(`the option ${name} has a value that it cannot take`);
}

function readOptions(given: Option[], log: Logger): QueryOptions {
  const options: QueryOptions = {};
  for (const [index, { name, value }] of given.entries()) {
    if (!name) log.warn(`option ${index + 1} of the EventStoreDB URL is unknown, and has no effect`);
    else if (!IGNORED_OPTIONS.includes(name)) Object.assign(options, { [name]: readValue(name, value) });
  }
  if (options.tlsVerifyCert === false)
    log.warn('tlsVerifyCert has no effect: name the authority of the certificate with tlsCAFile');
  return options;
}

function readTls(options: QueryOptions): ChannelCredentialOptions {
  function file(name: 'tlsCAFile' | 'userCertFile' | 'userKeyFile'): Buffer | undefined {
    const path = options[name];
    try {
      return path ? readFileSync(path) : undefined;
    } catch (error) {
      throw new Error(
        `the file that ${name} names cannot be read (${(error as NodeJS.ErrnoException).code})`,
      );
    }
  }
  if (options.tls === false) return { insecure: true };
  if (Boolean(options.userCertFile) !== Boolean(options.userKeyFile))
    throw new Error('the options userCertFile and userKeyFile go together');
  return {
    rootCertificate: file('tlsCAFile'),
    userCertFile: file('userCertFile'),
    userKeyFile: file('userKeyFile'),
  };
}

export function readUrl(url: string, log: Logger): Target {
  const scheme = SCHEME.exec(url.trim());
  if (!scheme) throw new Error(MALFORMED);
  // A password and a path may both hold an @. The login ends at the first one that hosts can follow.
  const parts = url.trim().slice(scheme[0].length).replace(/\/+$/, '').split('@');
  for (let cut = 0; cut < parts.length; cut++) {
    const location = readLocation(parts.slice(cut).join('@'));
    if (!location) continue;
    const login = readLogin(parts.slice(0, cut).join('@'));
    const options = readOptions(location.given, log);
    const isCluster = Boolean(scheme[1]) || location.seeds.length > 1;
    return { seeds: location.seeds, isCluster, login, tls: readTls(options), options };
  }
  throw new Error(MALFORMED);
}
