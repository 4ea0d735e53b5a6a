import Type from 'typebox';
import type { Recorded } from '../kernel/event.ts';
import { mustGet, type WritableState } from '../kernel/state.ts';
import { countTransfersAtPlace } from '../master-data/use.ts';
import { preloadMovements } from '../stock/daily-changes.ts';
import { documentIn, tradeEvent } from '../trade/trade-event.ts';
import { Notes, Nullable } from '../values/fields.ts';
import { StockTransfers } from './documents.ts';
import { applyShift, Shift } from './shift.ts';

type TransferData = { stock_transfer: { id: string }; shifts: Shift[] };

const shifts = Type.Array(Shift);
const theTransfer = documentIn('stock_transfer', StockTransfers);

/** `opened` is the change in the number of transfers that are under way. */
function applyTransfer(
  state: WritableState,
  { data, recorded_at }: Recorded<TransferData>,
  opened: number,
): void {
  preloadMovements(state, data.shifts);
  for (const shift of data.shifts) applyShift(state, shift, recorded_at);
  const { from_warehouse_id, to_warehouse_id } = mustGet(
    state,
    StockTransfers.entity,
    data.stock_transfer.id,
  );
  if (from_warehouse_id) countTransfersAtPlace(state, from_warehouse_id, opened);
  countTransfersAtPlace(state, to_warehouse_id, opened);
}

export const StockTransferred = tradeEvent({
  type: 'StockTransferred',
  action: 'created',
  description: 'Products left for another warehouse. Unless they are in transit, they arrived at once.',
  fields: { stock_transfer: StockTransfers.Opened, shifts },
  evolve: (state, event) =>
    applyTransfer(state, event, Number(event.data.stock_transfer.status === 'IN_TRANSIT')),
  answer: theTransfer,
});

const arrival = { stock_transfer: StockTransfers.Changed, shifts, notes: Nullable(Notes) };

export const StockTransferReceived = tradeEvent({
  type: 'StockTransferReceived',
  action: 'received',
  description: 'Products in transit arrived.',
  fields: arrival,
  evolve: (state, event) => applyTransfer(state, event, -1),
  answer: theTransfer,
});

export const StockTransferCancelled = tradeEvent({
  type: 'StockTransferCancelled',
  action: 'cancelled',
  description: 'Products in transit went back to where they had been.',
  fields: arrival,
  evolve: (state, event) => applyTransfer(state, event, -1),
  answer: theTransfer,
});

export const transferEvents = [StockTransferred, StockTransferReceived, StockTransferCancelled];

export function shiftsIn({ type, data }: Recorded): Shift[] {
  return transferEvents.some((kind) => kind.type === type) ? (data as TransferData).shifts : [];
}
