import { Archival, Authorship } from '@gudang/domain/kernel/stamps';
import {
  type Product,
  ProductDetails,
  Sku,
  STOCK_STATUSES,
  stockStatus,
} from '@gudang/domain/products/product';
import { Choice, Id, Nullable, Shape } from '@gudang/domain/values/fields';
import Type, { type Static } from 'typebox';
import { BASE_PATH } from '../http/route.ts';

const { image_id: _, ...details } = ProductDetails.properties;

export const NewProductBody = Shape({
  sku: Sku,
  ...details,
  description: Type.Optional(details.description),
});

export const ProductEditBody = Type.Partial(
  Shape({ ...details, remove_image: Type.Boolean({ description: 'Leave the product without an image.' }) }),
);

export const ProductResource = Shape({
  id: Id,
  sku: Sku,
  ...details,
  current_stock: Type.Integer(),
  status: Choice(STOCK_STATUSES),
  image_url: Nullable(Type.String({ description: 'A path on this server. Fetching it needs a token.' })),
  ...Archival.properties,
  ...Authorship.properties,
});

export function productResource(product: Product): Static<typeof ProductResource> {
  const image_url = product.image_id && `${BASE_PATH}/images/${product.image_id}`;
  return { ...product, status: stockStatus(product), image_url };
}

export const SkuCheck = Shape({
  sku: Type.String(),
  exists: Type.Boolean(),
  available: Type.Boolean({ description: 'Whether a new product could have this SKU.' }),
  product_id: Type.Optional(Id),
  message: Type.Optional(Type.String()),
});
