import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine } from '../kernel/refusal.ts';
import { preloadRequested } from './daily-changes.ts';
import { decideMovement } from './decide-movement.ts';
import { StockBatchRecorded, StockEventByType } from './events.ts';
import { BatchRequest, MovementRequest, type RecordedMovement } from './movement.ts';
import { StockBook } from './stock-book.ts';

export const moveStock = defineCommand({
  action: 'stock_transaction',
  entity_type: 'stock',
  attempt: MovementRequest,
  decide(request: MovementRequest, state, context): Decision<RecordedMovement> {
    preloadRequested(state, [request]);
    return StockEventByType[request.type].of(decideMovement(request, state, context));
  },
});

export const moveStockBatch = defineCommand({
  action: 'stock_transaction',
  entity_type: 'stock',
  attempt: BatchRequest,
  decide({ movements }: { movements: MovementRequest[] }, state, context): Decision<RecordedMovement[]> {
    preloadRequested(state, movements);
    const book = new StockBook(state, context);
    for (const [index, request] of movements.entries()) atLine('movements', index, () => book.move(request));
    return StockBatchRecorded.of({ movements: book.movements });
  },
});
