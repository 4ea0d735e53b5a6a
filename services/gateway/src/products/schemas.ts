import { type Product, Sku, stockStatus } from '@gudang/domain/products/product';
import { Shape } from '@gudang/domain/values/fields';
import { type ProductResource, productDetailFields } from '@gudang/projections/products/schemas';
import Type, { type Static } from 'typebox';
import { BASE_PATH } from '../http/route.ts';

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

export function productResource(product: Product): Static<typeof ProductResource> {
  const image_url = product.image_id && `${BASE_PATH}/images/${product.image_id}`;
  return { ...product, status: stockStatus(product), image_url };
}
