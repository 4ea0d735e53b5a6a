import { Lots } from '@gudang/domain/lots/lot';
import { lotViews } from '@gudang/domain/lots/view';
import { Products } from '@gudang/domain/products/product';
import { linesOf } from '../files.ts';
import { Replay, type ReplayOptions } from './replay.ts';

/** Users' text could otherwise forge a line, or steer the terminal. */
function table(heading: string[], rows: unknown[][]): string[] {
  if (rows.length === 0) return [];
  const lines = rows.map((row) => row.map((cell) => String(cell ?? '').replace(/\p{Cc}/gu, ' ')).join('\t'));
  return ['', heading.join('\t'), ...lines.sort()];
}

/** Parsing keeps the last of two equal keys, so the first could say anything to a reader. */
function keyCount(json: string): number {
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, '').split(':').length;
}

/** Checks an exported journal, and returns the stock that it leads to. */
export async function verifyFile(path: string, options: ReplayOptions): Promise<string> {
  const replay = new Replay(options);
  const { chain, entities } = replay;
  for await (const line of linesOf(path)) {
    let event: unknown;
    try {
      event = JSON.parse(line);
    } catch {
      throw chain.breach('its line is not JSON');
    }
    if (keyCount(line) !== keyCount(JSON.stringify(event))) throw chain.breach('it gives a field twice');
    replay.add(event);
    const foreign = options.checkpoints.find(({ journal }) => journal !== chain.journal);
    if (foreign)
      throw new Error(`The file holds ${chain.journal}, and a checkpoint is of ${foreign.journal}`);
  }
  replay.end();
  if (!chain.journal) throw new Error(`${path} holds no events`);

  const lots = lotViews(entities, entities.all(Lots), new Date().toISOString()).filter(
    ({ status }) => status !== 'CLOSED',
  );
  return [
    ...replay.lines,
    ...replay.provenLines,
    ...table(
      ['sku', 'stock', 'unit', 'name'],
      entities.all(Products).map(({ sku, current_stock, unit, name }) => [sku, current_stock, unit, name]),
    ),
    ...table(
      ['lot', 'on hand', 'unit', 'reserved', 'value', 'item type', 'grade', 'warehouse'],
      lots.map((lot) => [
        lot.lot_code,
        lot.qty_on_hand,
        lot.unit,
        lot.reserved_qty,
        lot.value,
        lot.item_type,
        lot.grade,
        lot.warehouse,
      ]),
    ),
  ].join('\n');
}
