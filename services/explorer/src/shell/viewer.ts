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
  /** Over the whole tenant, unless their own records will do. */
  may(permission: string, scope?: 'OWN'): boolean;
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
  return {
    username,
    role: role ?? '',
    timezone,
    currency,
    tenants: tenants.data,
    has_more_tenants: tenants.pagination.has_next,
    may: (permission, enough) =>
      permissions.some(({ name, scope }) => name === permission && (scope !== 'OWN' || enough === 'OWN')),
  };
}
