import type { Db } from './connect.ts';

/** A value of the whole installation, stored first if it is absent. Racing processes get the same one. */
export async function keptValue(db: Db, name: string, fresh?: () => string): Promise<string> {
  const stored = db.selectFrom('installation').select('value').where('name', '=', name);
  const found = await stored.executeTakeFirst();
  if (found) return found.value;
  if (fresh) {
    await db
      .insertInto('installation')
      .values({ name, value: fresh() })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  return (await stored.executeTakeFirstOrThrow()).value;
}
