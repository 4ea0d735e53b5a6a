// Every view has an address after the #: `#/<tenant>/<view>/<what>?<choices>`.
import { type Query, withQuery } from '../api/request.ts';
import { Watched } from '../ui/watched.ts';

export interface Address {
  tenant: string;
  view: string;
  /** A record's id, a revision or a report's name. */
  what: string;
  query: Record<string, string | undefined>;
}

function readAddress(): Address {
  const [path = '', ...search] = location.hash.slice(1).split('?');
  const [tenant = '', view = '', what = ''] = path.split('/').slice(1);
  return { tenant, view, what, query: Object.fromEntries(new URLSearchParams(search.join('?'))) };
}

export const address = new Watched(readAddress());
addEventListener('hashchange', () => address.set(readAddress()));

/** In the present tenant. */
export function hrefTo(path: string, query?: Query): string {
  return withQuery(`#/${address.value.tenant}${path}`, query);
}

/** The present view with other choices. Those start again at the first page. */
export function hrefWith(changes: Query): string {
  const { view, what, query } = address.value;
  return hrefTo(what ? `/${view}/${what}` : `/${view}`, { ...query, page: undefined, ...changes });
}

export function go(href: string): void {
  location.assign(href);
}

/** Leaves no step for the Back button. */
export function goInstead(href: string): void {
  location.replace(href);
}

export function pageIn({ query }: Address): number {
  return /^[1-9]\d{0,8}$/.test(query.page ?? '') ? Number(query.page) : 1;
}
