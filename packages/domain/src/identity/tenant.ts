import { defineEntity, type State } from '../kernel/state.ts';
import { foldCase } from '../values/fields.ts';

export const CORE_SLUG = 'core';

export interface Tenant {
  id: string;
  name: string;
  slug: string;
  created_at: string;
}

export const Tenants = defineEntity<Tenant>('tenant');

/** A tenant's id, by its slug in folded case. */
export const Slugs = defineEntity<string>('slug');

export function tenantIdBySlug(state: State, slug: string): string | undefined {
  return state.get(Slugs, foldCase(slug));
}
