// Who is looking, and at which tenant.
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Answer } from '../api/answers.ts';
import { get } from '../api/sign-in.ts';

const MAX_LISTED_TENANTS = 100;

export interface Viewer {
  username: string;
  role: string;
  timezone: string;
  currency: string;
  tenants: Answer<'/tenants'>['data'];
  has_more_tenants: boolean;
  /** `OWN` is not enough: the explorer shows the whole tenant. */
  may(permission: string): boolean;
}

export const ViewerContext = createContext<Viewer | undefined>(undefined);

export function useViewer(): Viewer {
  return useContext(ViewerContext) as Viewer;
}

export async function loadViewer(signal: AbortSignal): Promise<Viewer> {
  const [{ username, role, permissions }, { timezone, currency }, tenants] = await Promise.all([
    get<Answer<'/auth/me'>>('/auth/me', signal),
    get<Answer<'/settings'>>('/settings', signal),
    get<Answer<'/tenants'>>(`/tenants?limit=${MAX_LISTED_TENANTS}&sort=name`, signal),
  ]);
  const held = new Set(permissions.filter(({ scope }) => scope !== 'OWN').map(({ name }) => name));
  // Everyone may see the assets.
  held.add('assets:read');
  return {
    username,
    role: role ?? '',
    timezone,
    currency,
    tenants: tenants.data,
    has_more_tenants: tenants.pagination.has_next,
    may: (permission) => held.has(permission),
  };
}

export function todayIn(timeZone: string): string {
  // Swedish writes dates as the API does.
  return new Date().toLocaleDateString('sv', { timeZone });
}
