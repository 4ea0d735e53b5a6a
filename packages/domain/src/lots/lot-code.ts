// A lot's code is LOT-<yymmdd>-<supplier's code>-<serial number>.
import { defineEntity, mustGet, type State, type WritableState } from '../kernel/state.ts';
import { Suppliers } from '../master-data/kinds.ts';
import { foldCase } from '../values/fields.ts';

/** The last serial number of each lot code prefix, by the prefix in folded case. */
const LotSerials = defineEntity<number>('lot_serial');

/** Only characters that every barcode and URL can carry are taken from the supplier's code. */
function supplierPart(state: State, supplierId: string | null): string {
  if (!supplierId) return 'MIX';
  const { code } = mustGet(state, Suppliers.records, supplierId);
  return code?.replace(/[^\w.-]/g, '') || 'X';
}

export function nextLotCode(state: State, day: string, supplierId: string | null): string {
  const prefix = `LOT-${day.slice(2).replaceAll('-', '')}-${supplierPart(state, supplierId)}`;
  const serial = (state.get(LotSerials, foldCase(prefix)) ?? 0) + 1;
  return `${prefix}-${String(serial).padStart(3, '0')}`;
}

export function markLotCodeUsed(state: WritableState, code: string): void {
  const dash = code.lastIndexOf('-');
  state.set(LotSerials, foldCase(code.slice(0, dash)), Number(code.slice(dash + 1)));
}
