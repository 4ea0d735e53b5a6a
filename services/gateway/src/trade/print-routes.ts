import { Shape } from '@gudang/domain/values/fields';
import type { Paper } from '@gudang/files/papers/paper';
import { paperReads } from '@gudang/projections/trade/papers/content';
import { countSheet } from '@gudang/projections/trade/papers/count-sheet';
import { deliveryNote } from '@gudang/projections/trade/papers/delivery-note';
import { purchaseOrder } from '@gudang/projections/trade/papers/purchase-order';
import { receivedNote } from '@gudang/projections/trade/papers/received-note';
import Type from 'typebox';
import type { Call } from '../http/call.ts';
import { sightOf } from '../http/register-route.ts';
import { route } from '../http/route.ts';
import { requesterOf } from '../threads/requester.ts';

const PDF = 'application/pdf';

const printing = { method: 'GET', takes_own_snapshot: true, produces: [PDF] } as const;

async function print(call: Call, read: () => Promise<Paper>): Promise<Buffer> {
  // The snapshot ends here, so that a paper holds no connection while it waits for a thread.
  const paper = await call.inSnapshot(paperReads, read);
  const file = await call.services.threads.run(requesterOf(call), 'paper', paper);
  call.reply.type(PDF).header('content-disposition', `inline; filename="${paper.number}.pdf"`);
  return Buffer.from(file);
}

export const purchaseOrderRoute = route({
  ...printing,
  url: '/purchases/:id/print',
  summary: 'Print a purchase order',
  access: 'purchases:read',
  handle: (call, { params }) => print(call, () => purchaseOrder(call, sightOf(call.request), params.id)),
});

export const receivedNoteRoute = route({
  ...printing,
  url: '/receipts/:id/print',
  summary: 'Print a goods-received note',
  access: 'purchases:read',
  handle: (call, { params }) => print(call, () => receivedNote(call, sightOf(call.request), params.id)),
});

export const deliveryNoteRoute = route({
  ...printing,
  url: '/sales/:id/print',
  summary: 'Print a delivery note',
  access: 'sales:read',
  handle: (call, { params }) => print(call, () => deliveryNote(call, sightOf(call.request), params.id)),
});

export const countSheetRoute = route({
  ...printing,
  url: '/stock-counts/:id/print',
  summary: 'Print a count sheet',
  access: 'stock:read',
  query: Shape({
    blind: Type.Boolean({ default: false, description: "Leave out the books' and the recorded quantities." }),
  }),
  handle: (call, { params, query }) => print(call, () => countSheet(call, params.id, query.blind)),
});
