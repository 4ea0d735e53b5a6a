import { Archival, Authorship } from '@gudang/domain/kernel/stamps';
import { Cost, UnitCost } from '@gudang/domain/lots/lot';
import { ProductDetails, ProductIdentifiers, Sku, STOCK_STATUSES } from '@gudang/domain/products/product';
import { Choice, Id, Nullable, Shape } from '@gudang/domain/values/fields';
import Type from 'typebox';

const { image_id: _imageId, ...details } = ProductDetails.properties;

/** A product's details as HTTP has them: the image travels as a file, and is shown as a URL. */
export const productDetailFields = details;

export const ProductResource = Shape({
  id: Id,
  sku: Sku,
  ...productDetailFields,
  ...Type.Required(ProductIdentifiers).properties,
  current_stock: Type.Integer(),
  average_cost: Nullable(Type.String({ ...UnitCost, description: 'Null until the first cost is given.' })),
  stock_cost: Nullable(Type.String({ ...Cost, description: 'What all its stock cost.' })),
  status: Choice(STOCK_STATUSES),
  image_url: Nullable(Type.String({ description: 'A path on this server. Fetching it needs a token.' })),
  signed_image_url: Nullable(
    Type.String({ description: 'A path for an `<img>`. It needs no token, and works for one to two hours.' }),
  ),
  ...Archival.properties,
  ...Authorship.properties,
});

export const SkuCheck = Shape({
  sku: Type.String(),
  exists: Type.Boolean(),
  available: Type.Boolean({ description: 'Whether a new product could have this SKU.' }),
  product_id: Type.Optional(Id),
  message: Type.Optional(Type.String()),
});
