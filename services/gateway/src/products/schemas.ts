import { PlainName, PlainSku } from '@gudang/domain/products/plain-codes';
import { type Product, Products, Sku, stockStatus } from '@gudang/domain/products/product';
import { settingsOf } from '@gudang/domain/settings/settings';
import { Shape } from '@gudang/domain/values/fields';
import { type ProductResource, productDetailFields } from '@gudang/projections/products/schemas';
import Type, { type Static } from 'typebox';
import type { Call } from '../http/call.ts';
import { BASE_PATH, type Route } from '../http/route.ts';
import { signedImageUrl } from './signed-images.ts';

export const NewProductBody = Shape({
  sku: Sku,
  ...productDetailFields,
  description: Type.Optional(productDetailFields.description),
});

export const ProductEditBody = Type.Partial(
  Shape({
    ...productDetailFields,
    remove_image: Type.Boolean({ description: 'Leave the product without an image.' }),
  }),
);

export const plainNewProduct: Route['strict_body'] = {
  schema: Shape({ ...NewProductBody.properties, sku: PlainSku, name: PlainName }),
  isWaived: (state) => settingsOf(state).relaxed_codes,
};

/** A short name that the product has already may be sent back, whatever the setting is now. */
export const plainProductEdit: Route['strict_body'] = {
  schema: Shape({ ...ProductEditBody.properties, name: Type.Optional(PlainName) }),
  isWaived(state, sent, id = '') {
    if (settingsOf(state).relaxed_codes) return true;
    const { name } = sent as { name?: unknown };
    return typeof name === 'string' && name.trim() === state.get(Products, id)?.name;
  },
};

export function productResource(call: Call, product: Product): Static<typeof ProductResource> {
  const { image_id } = product;
  // The spread is last because V8 is nine times slower at adding fields after one.
  return {
    status: stockStatus(product),
    stock_cost: null,
    average_cost: null,
    image_url: image_id && `${BASE_PATH}/images/${image_id}`,
    signed_image_url: image_id && signedImageUrl(call, image_id),
    barcodes: [],
    packs: [],
    external_id: null,
    ...product,
  };
}
