import { Readable } from 'node:stream';
import type { Call } from '../http/call.ts';
import { exportSlotsOf } from '../reports/export-slots.ts';

export const NDJSON = 'application/x-ndjson';

const MAX_IDLE_MS = 60_000;

/** Streams a file. It takes one of the gateway's export slots, since it holds pages while its client reads. */
export async function download(
  { db, tenant_id, reply }: Call,
  fileName: string,
  chunks: AsyncIterable<string> | string[],
): Promise<Readable> {
  const response = reply.raw;
  const giveSlotBack = await exportSlotsOf(db).take(tenant_id, response);
  const file = Readable.from(chunks, { objectMode: false });
  file.once('close', giveSlotBack);
  response.setTimeout(MAX_IDLE_MS, () => response.destroy());
  response.once('close', () => file.destroy());
  if (response.destroyed) file.destroy();
  reply.type(NDJSON).header('content-disposition', `attachment; filename="${fileName}"`);
  return file;
}
