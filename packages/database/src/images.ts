import type { Db } from './connect.ts';
import type { Tables } from './tables.ts';

type ImageRow = Tables['images'];

/** An image that is already there only gets the new time, which keeps it from being pruned before an event names it. */
export async function saveImage(db: Db, image: ImageRow): Promise<void> {
  const { stored_at } = image;
  await db
    .insertInto('images')
    .values(image)
    .onConflict((conflict) => conflict.columns(['tenant_id', 'id']).doUpdateSet({ stored_at }))
    .execute();
}

export function findImage(
  db: Db,
  tenantId: string,
  id: string,
): Promise<Pick<ImageRow, 'content_type' | 'content'> | undefined> {
  return db
    .selectFrom('images')
    .select(['content_type', 'content'])
    .where('id', '=', id)
    .where('tenant_id', '=', tenantId)
    .executeTakeFirst();
}
