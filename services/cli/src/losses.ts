import { acknowledgeLosses, allLosses, describeLoss } from '@gudang/journal/places/losses';
import type { Installation } from './installation.ts';

/** A sentence for each loss on record. */
export async function lossLines({ database }: Installation): Promise<string[]> {
  const losses = await allLosses(database.db);
  return losses.map((loss) => {
    const acknowledgement = loss.acknowledged_at ? `, and acknowledged at ${loss.acknowledged_at}` : '';
    return `${describeLoss(loss)}. That was found at ${loss.found_at}${acknowledgement}.`;
  });
}

export async function runLosses(installation: Installation, acknowledges: boolean): Promise<string> {
  if (acknowledges) await acknowledgeLosses(installation.database.db, installation.now());
  return (await lossLines(installation)).join('\n') || 'No loss is on record.';
}
