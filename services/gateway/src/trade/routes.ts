import type { Permission } from '@gudang/domain/identity/permissions';
import { masterDataProjection } from '@gudang/projections/master-data/projection';
import { productsProjection } from '@gudang/projections/products/projection';
import { PageOf } from '@gudang/projections/queries/list';
import type { DocumentList } from '@gudang/projections/trade/document-list';
import { documentsProjection } from '@gudang/projections/trade/projection';
import { getDocument, listDocuments } from '@gudang/projections/trade/queries';
import type { TSchema } from 'typebox';
import { pascalCase } from '../description/names.ts';
import { type Route, route } from '../http/route.ts';

/** Listing and fetching, the same for every kind of document. */
export function documentRoutes(
  base: string,
  list: DocumentList,
  access: Permission,
  response: TSchema = list.kind.View,
): Route[] {
  const noun = list.kind.name.replaceAll('_', ' ');
  const forSkus = 'sku' in list.query.properties ? [productsProjection] : [];
  const reads = [documentsProjection, masterDataProjection, ...forSkus];
  const reading = { method: 'GET', access, reads } as const;
  return [
    route({
      ...reading,
      url: base,
      summary: `List ${noun}s`,
      schemas: { [pascalCase(list.kind.name)]: response },
      query: list.query,
      response: PageOf(response),
      handle: (call, { query }) => listDocuments(call, list, query),
    }),
    route({
      ...reading,
      url: `${base}/:id`,
      summary: `Get a ${noun}`,
      is_lookup: true,
      response,
      handle: (call, { params }) => getDocument(call, list.kind, params.id),
    }),
  ];
}
