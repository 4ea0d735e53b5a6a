import { assetsProjection } from '@gudang/projections/assets/projection';
import { lookUpCode, Scanned } from '@gudang/projections/labels/lookup';
import { lotReads } from '@gudang/projections/lots/reads';
import { type Feature, route } from '../http/route.ts';

export const barcodes: Feature = {
  tag: 'Barcodes',
  routes: [
    route({
      method: 'GET',
      url: '/barcode/lookup/:value',
      summary: 'Find what a scanned label belongs to; a lot also needs `labels:read`',
      access: 'assets:read',
      reads: [...lotReads, assetsProjection],
      response: Scanned,
      handle: (call, { params }) => lookUpCode(call, params.value),
    }),
  ],
};
