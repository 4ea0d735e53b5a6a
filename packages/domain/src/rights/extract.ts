// One tenant's part of the platform journal: who could act there, with which role, and when.
// Checkpoints sign its hash, so the entries that a given history leads to must never change. That is why
// the permissions of the built-in roles, which differ between releases, are not in it.
import type { Grant } from '../identity/permissions.ts';
import { BUILT_IN_ROLES, SUPERADMIN } from '../identity/roles.ts';
import type { RightsChange, Subject } from './changes.ts';

export const RIGHTS_VERSION = 1;

/** How something stands in the tenant, from its entry on. */
export interface Standing {
  type: 'tenant' | 'member' | 'superadmin' | 'api_key' | 'role';
  id: string;
  /** Null for a key that was made in another tenant. */
  name: string | null;
  status: 'active' | 'inactive' | 'ended';
  role?: { id: string; name: string | null };
  permissions?: Grant[];
}

export interface RightsEntry extends Standing {
  version: typeof RIGHTS_VERSION;
  event_id: string;
  recorded_at: string;
  /** Null for the service itself, and for someone who has no standing in the tenant. */
  by: string | null;
}

const TYPES_OF_KIND: Record<Subject['kind'], Standing['type'][]> = {
  tenant: ['tenant'],
  user: ['member', 'superadmin'],
  role: ['role'],
  api_key: ['api_key'],
};

/** Nothing, for a subject that the tenant has no business knowing of just now. */
function standingsOf(subjects: Map<string, Subject>, id: string, tenantId: string): Standing[] {
  const subject = subjects.get(id);
  if (!subject || subject.is_ended) return [];
  const name = subject.name ?? null;
  const isOurs = subject.tenant_id === tenantId;
  function roleOf(roleId = ''): Standing['role'] {
    const role = BUILT_IN_ROLES.find((one) => one.id === roleId) ?? subjects.get(roleId);
    return { id: roleId, name: role?.name ?? null };
  }

  switch (subject.kind) {
    case 'tenant':
      return isOurs ? [{ type: 'tenant', id, name, status: 'active' }] : [];
    case 'role': {
      const permissions = (subject.permissions ?? []).map(({ name, scope }) => ({ name, scope }));
      return isOurs ? [{ type: 'role', id, name, status: 'active', permissions }] : [];
    }
    case 'api_key': {
      if (!isOurs && subject.role_id !== SUPERADMIN.id) return [];
      const role = roleOf(subject.role_id);
      return [{ type: 'api_key', id, name: isOurs ? name : null, status: 'active', role }];
    }
    case 'user': {
      const { memberships = [] } = subject;
      const canSignIn = subject.status === 'ACTIVE';
      const standings: Standing[] = [];
      const here = memberships.find(({ tenant_id }) => tenant_id === tenantId);
      if (here) {
        const status = canSignIn && here.is_active ? 'active' : 'inactive';
        standings.push({ type: 'member', id, name, status, role: roleOf(here.role_id) });
      }
      if (canSignIn && memberships.some(({ role_id, is_active }) => is_active && role_id === SUPERADMIN.id))
        standings.push({ type: 'superadmin', id, name, status: 'active', role: roleOf(SUPERADMIN.id) });
      return standings;
    }
  }
}

/** A role's new name is the role's own entry, and no change to those who hold it. */
function essenceOf({ name, status, role, permissions }: Standing): string {
  return JSON.stringify([name, status, role?.id, permissions]);
}

/**
 * Takes changes in the journal's order. Those of a subject that never reaches the tenant may be left out.
 * The extract opens when the tenant is created, with the superadmins of that moment.
 */
export function rightsEntriesOf(changes: Iterable<RightsChange>, tenantId: string): RightsEntry[] {
  const subjects = new Map<string, Subject>();
  const shown = new Map<string, Standing[]>();
  const entries: RightsEntry[] = [];

  function newStandingsOf(id: string, kind: Subject['kind']): Standing[] {
    const before = shown.get(id) ?? [];
    const after = standingsOf(subjects, id, tenantId);
    shown.set(id, after);
    return TYPES_OF_KIND[kind].flatMap((type): Standing | Standing[] => {
      const old = before.find((one) => one.type === type);
      const current = after.find((one) => one.type === type);
      if (!current) return old ? { ...old, status: 'ended' } : [];
      return old && essenceOf(old) === essenceOf(current) ? [] : current;
    });
  }

  for (const { subject_id, fields, actor_id, event_id, recorded_at } of changes) {
    subjects.set(subject_id, { ...subjects.get(subject_id), ...fields });
    if (!subjects.has(tenantId)) continue;
    const isActorShown = (): boolean => (shown.get(actor_id ?? '') ?? []).length > 0;
    const wasActorShown = isActorShown();
    const standings = newStandingsOf(subject_id, fields.kind);
    if (subject_id === tenantId)
      for (const [id, { kind }] of subjects) standings.push(...newStandingsOf(id, kind));
    const by = wasActorShown || isActorShown() ? actor_id : null;
    for (const standing of standings)
      entries.push({ ...standing, version: RIGHTS_VERSION, event_id, recorded_at, by });
  }
  return entries;
}
