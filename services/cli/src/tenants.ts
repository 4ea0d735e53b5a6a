import { tenantIdBySlug } from '@gudang/domain/identity/tenant';
import { PLATFORM } from '@gudang/journal/names';
import type { Installation } from './installation.ts';

export async function tenantIdOf({ writers }: Installation, slug: string): Promise<string> {
  const id = await writers.of(PLATFORM).readLatest((state) => tenantIdBySlug(state, slug));
  if (!id) throw new Error(`No tenant has the slug ${slug}`);
  return id;
}
