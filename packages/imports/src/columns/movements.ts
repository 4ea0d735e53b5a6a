// The columns of a stock card: what came in, what went out, and what that leaves.
import type { Line } from '@gudang/files/reading/table';
import type { Figure } from './figures.ts';
import type { Heading } from './heading.ts';

const INWARD =
  /^(?!tanggal|tgl).*masuk|^(qty|stock|jumlah|total)?(in|inwards?|received|receipts|purchased|purchases|pembelian|penerimaan|mutasi)(qty|quantity)?$/;
const OUTWARD =
  /^(?!tanggal|tgl).*(keluar|terjual)|^(qty|stock|jumlah|total)?(out|outwards?|issued|issues|sold|sales|used|penjualan|pengeluaran|pemakaian)(qty|quantity)?$/;

export const REMAINDER =
  /^(?!.*(nilai|harga|value|amount|tanggal|tgl|date)).*(akhir|sisa|saldo|closing|final|remaining|balance)|^ending/;

export function movementsIn(headings: Heading[]): Heading[] {
  return headings.filter(({ name }) => INWARD.test(name) || OUTWARD.test(name));
}

/** What a line's movements add to the stock. Some cards write an issue with a minus sign, and some without. */
export function netChange(line: Line, movements: Heading[], figure: Figure): number {
  let change = 0;
  for (const movement of movements) {
    if (movement.currency) continue;
    const moved = figure(line, movement);
    change += OUTWARD.test(movement.name) ? -Math.abs(moved) : moved;
  }
  return change;
}
