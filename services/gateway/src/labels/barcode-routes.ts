import { Gs1Data } from '@gudang/domain/barcodes/gs1';
import { ProductLabelRequest, printProductLabel } from '@gudang/domain/products/label';
import { assetsProjection } from '@gudang/projections/assets/projection';
import { lookUpCode, Scanned } from '@gudang/projections/labels/lookup';
import { lotReads } from '@gudang/projections/lots/reads';
import { productsProjection } from '@gudang/projections/products/projection';
import { getProduct } from '@gudang/projections/products/queries';
import { type Feature, route } from '../http/route.ts';
import { productResource } from '../products/schemas.ts';
import { labelRoutes } from './routes.ts';

export const barcodes: Feature = {
  tag: 'Barcodes',
  description: 'Finding what a scanned code names, and labels for products.',
  schemas: { Scanned, Gs1Data },
  routes: [
    route({
      method: 'GET',
      url: '/barcode/lookup/:value',
      summary:
        'Find what a scanned code names; a lot also needs `labels:read`, a product `products:read`, and an item type `master_data:read`',
      refuses: ['NOT_FOUND'],
      access: 'assets:read',
      reads: [...lotReads, assetsProjection, productsProjection],
      response: Scanned,
      handle: (call, { params }) =>
        lookUpCode(call, params.value, (product) => productResource(call, product)),
    }),
    ...labelRoutes({
      base: '/products',
      command: printProductLabel,
      body: ProductLabelRequest,
      refuses: ['INVALID_STATE'],
      print: 'labels:print',
      read: 'products:read',
      reads: [productsProjection],
      find: getProduct,
    }),
  ],
};
