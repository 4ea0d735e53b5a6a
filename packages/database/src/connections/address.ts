/** Postgres settings by name, in small letters. */
export type SessionSettings = Record<string, string>;

export interface Address {
  /** The URL without the settings. */
  url: string;
  settings: SessionSettings;
}

/** The parameters of a URL, besides `options`, that pg would send as settings when it signs in. */
const SETTING_PARAMETERS = ['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout'];

/** `-c name=value`, `-cname=value` or `--name=value`. A backslash protects the next character. */
const SETTING_OPTION = /(?<=^|\s)(?:-c\s*|--)([\w.-]+)=((?:\\.|[^\s\\])*)/g;

/**
 * Takes the operator's settings out of a URL, to be made with a statement instead: PgBouncer refuses
 * a sign-in that carries any. Other words of `options` stay, since some hosts route by them.
 */
export function readAddress(url: string): Address {
  const queryStart = url.indexOf('?');
  if (queryStart < 0) return { url, settings: {} };
  const parameters = new URLSearchParams(url.slice(queryStart));
  const settings: SessionSettings = {};

  const options = parameters.getAll('options').join(' ');
  for (const [, name = '', value = ''] of options.matchAll(SETTING_OPTION))
    settings[name.toLowerCase().replaceAll('-', '_')] = value.replace(/\\(.)/g, '$1');
  const otherOptions = options.replace(SETTING_OPTION, '').trim();
  if (otherOptions) parameters.set('options', otherOptions);
  else parameters.delete('options');

  for (const name of SETTING_PARAMETERS) {
    const value = parameters.get(name);
    if (value) settings[name] = value;
    parameters.delete(name);
  }

  // libpq, to which an analyst gives this URL, does not read a plus as a space.
  const query = parameters.toString().replaceAll('+', '%20');
  return { url: url.slice(0, queryStart) + (query && `?${query}`), settings };
}
