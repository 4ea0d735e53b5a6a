import { setImmediate as letOthersRun } from 'node:timers/promises';
import { type May, present } from '@gudang/domain/schema/present';
import { stringifyExact } from '@gudang/domain/values/exact-json';
import { Trace } from '@gudang/projections/lots/trace';

const ITEMS_A_SLICE = 50;

/** What presenting the trace whole would give. A genealogy has no bound, so other requests run between its slices. */
export async function traceAsJson(trace: Trace, may: May): Promise<Buffer> {
  const chunks: Buffer[] = [];
  const write = (text: string): number => chunks.push(Buffer.from(text));

  async function writeList(schema: object, items: unknown[]): Promise<void> {
    write('[');
    for (let start = 0; start < items.length; start += ITEMS_A_SLICE) {
      if (start > 0) {
        write(',');
        await letOthersRun();
      }
      const slice = present(schema, items.slice(start, start + ITEMS_A_SLICE), may);
      write(stringifyExact(slice).slice(1, -1));
    }
    write(']');
  }

  for (const [index, [name, schema]] of Object.entries(Trace.properties).entries()) {
    const value = trace[name as keyof Trace];
    write(`${index === 0 ? '{' : ','}"${name}":`);
    if (Array.isArray(value)) await writeList(schema, value);
    else write(stringifyExact(present(schema, value, may)));
  }
  write('}');
  return Buffer.concat(chunks);
}
