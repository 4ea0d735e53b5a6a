import { createProduct, restoreProduct, updateProduct } from '@gudang/domain/products/catalogue';
import { ProductArchive } from '@gudang/domain/products/events';
import { Pack } from '@gudang/domain/products/product';
import { productsProjection } from '@gudang/projections/products/projection';
import { checkSku, getProduct, listProducts, productList } from '@gudang/projections/products/queries';
import { ProductResource, SkuCheck } from '@gudang/projections/products/schemas';
import { mapPage, PageOf, Pagination } from '@gudang/projections/queries/list';
import { settingsProjection } from '@gudang/projections/settings/projection';
import { type Feature, route } from '../http/route.ts';
import { IMAGE_TYPES, IMAGE_UPLOAD, sendImage, storeImage } from './images.ts';
import {
  NewProductBody,
  ProductEditBody,
  plainNewProduct,
  plainProductEdit,
  productResource,
} from './schemas.ts';

const reads = [productsProjection];

export const products: Feature = {
  tag: 'Products',
  description:
    'Goods that are counted in whole units and known by a SKU, with their barcodes, packs and images.',
  schemas: { Product: ProductResource, Pack, SkuCheck, Pagination },
  routes: [
    route({
      method: 'GET',
      url: '/products',
      summary: 'List products',
      access: 'products:read',
      reads,
      query: productList.query,
      response: PageOf(ProductResource),
      handle: async (call, { query }) =>
        mapPage(await listProducts(call, query), (product) => productResource(call, product)),
    }),
    route({
      method: 'POST',
      url: '/products',
      summary: 'Create a product, with no stock',
      refuses: ['DUPLICATE_ENTRY'],
      access: 'products:write',
      upload: IMAGE_UPLOAD,
      body: NewProductBody,
      strict_body: plainNewProduct,
      status: 201,
      response: ProductResource,
      async handle(call, { body }) {
        const image_id = (await storeImage(call)) ?? null;
        return productResource(
          call,
          await call.execute(createProduct({ description: null, ...body, image_id })),
        );
      },
    }),
    route({
      method: 'GET',
      url: '/products/check-sku/:sku',
      summary: 'Check whether a SKU is free',
      access: 'products:read',
      reads: [...reads, settingsProjection],
      response: SkuCheck,
      handle: (call, { params }) => checkSku(call, params.sku),
    }),
    route({
      method: 'GET',
      url: '/products/:id',
      summary: 'Get a product, archived or not',
      is_lookup: true,
      access: 'products:read',
      reads,
      response: ProductResource,
      handle: async (call, { params }) => productResource(call, await getProduct(call, params.id)),
    }),
    route({
      method: 'PUT',
      url: '/products/:id',
      summary: "Change a product's details; its SKU and its stock are ignored",
      refuses: ['DUPLICATE_ENTRY', 'INVALID_STATE'],
      access: 'products:write',
      upload: IMAGE_UPLOAD,
      body: ProductEditBody,
      strict_body: plainProductEdit,
      response: ProductResource,
      async handle(call, { params, body: { remove_image, ...details } }) {
        const image_id = (await storeImage(call)) ?? (remove_image ? null : undefined);
        return productResource(call, await call.execute(updateProduct({ ...params, ...details, image_id })));
      },
    }),
    route({
      method: 'DELETE',
      url: '/products/:id',
      summary: 'Archive a product',
      access: 'products:write',
      response: ProductResource,
      handle: async (call, { params }) =>
        productResource(call, await call.execute(ProductArchive.archive(params))),
    }),
    route({
      method: 'PATCH',
      url: '/products/:id/restore',
      summary: 'Restore an archived product',
      access: 'products:restore',
      response: ProductResource,
      handle: async (call, { params }) => productResource(call, await call.execute(restoreProduct(params))),
    }),
    route({
      method: 'GET',
      url: '/images/:id',
      summary: "Fetch a product's image",
      access: 'products:read',
      produces: IMAGE_TYPES,
      handle: (call, { params }) => sendImage(call, params.id),
    }),
  ],
};
