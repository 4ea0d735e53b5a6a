import { AssetDetails, AssetEdit } from '@gudang/domain/assets/asset';
import { LoanView } from '@gudang/domain/assets/loan';
import { AssetArchive, createAsset, printAssetLabel, updateAsset } from '@gudang/domain/assets/register';
import { AssetCategories } from '@gudang/domain/master-data/kinds';
import { Shape } from '@gudang/domain/values/fields';
import { Availability, AvailabilityQuery, availabilityOf } from '@gudang/projections/assets/availability';
import { listLoansOfAsset, loanList } from '@gudang/projections/assets/loan-queries';
import { assetsProjection } from '@gudang/projections/assets/projection';
import { AssetResource, assetList, getAsset, listAssets } from '@gudang/projections/assets/queries';
import { PageOf } from '@gudang/projections/queries/list';
import Type from 'typebox';
import { action } from '../http/action.ts';
import { type Feature, type Route, route } from '../http/route.ts';
import { labelRoutes } from '../labels/routes.ts';
import { masterRoutes } from '../master-data/routes.ts';
import { departuresFor } from './departures.ts';
import { refuseUnknownUser } from './person-in-charge.ts';

const NewAsset = Shape({
  ...AssetEdit.properties,
  ...Type.Pick(AssetDetails, ['asset_code', 'name', 'category_id']).properties,
});

const reads = [assetsProjection];
const reading = { method: 'GET', access: 'assets:read', reads } as const;
const writing = { access: 'assets:write', response: AssetResource } as const;

/** Each also answers at its path with this name added. */
const byAlias: Record<string, Route> = {
  list_assets: route({
    ...reading,
    url: '/assets',
    summary: 'List assets',
    query: assetList.query,
    response: PageOf(AssetResource),
    handle: (call, { query }) => listAssets(call, query),
  }),
  create_asset: route({
    ...writing,
    method: 'POST',
    url: '/assets',
    summary: 'Create an asset',
    refuses: ['DUPLICATE_ENTRY', 'INVALID_STATE'],
    body: NewAsset,
    status: 201,
    async handle(call, { body }) {
      await refuseUnknownUser(call, body.pic_user_id);
      return call.execute(createAsset(body));
    },
  }),
  get_asset: route({
    ...reading,
    url: '/assets/:id',
    summary: 'Get an asset',
    is_lookup: true,
    response: AssetResource,
    handle: (call, { params }) => getAsset(call, params.id),
  }),
  update_asset: route({
    ...writing,
    method: 'PUT',
    url: '/assets/:id',
    summary: 'Change an asset',
    refuses: ['DUPLICATE_ENTRY', 'INVALID_STATE'],
    body: AssetEdit,
    async handle(call, { params, body }) {
      await refuseUnknownUser(call, body.pic_user_id);
      return call.execute(updateAsset({ ...body, ...params }));
    },
  }),
  delete_asset: route({
    ...writing,
    method: 'DELETE',
    url: '/assets/:id',
    summary: 'Archive an asset',
    refuses: ['INVALID_STATE'],
    async handle(call, { params }) {
      const departures = await departuresFor(call, { asset_id: params.id });
      return call.execute(AssetArchive.archive({ ...params, ...departures }));
    },
  }),
};

function withAlias(plain: Route, alias: string): Route[] {
  return [plain, { ...plain, url: `${plain.url}/${alias}` }];
}

export const assets: Feature = {
  tag: 'Assets',
  description: 'Equipment that is tracked one by one, with its categories, bookings and labels.',
  schemas: { Asset: AssetResource, AssetAvailability: Availability },
  routes: [
    ...masterRoutes('/asset-categories', AssetCategories, 'assets:read', 'assets:write'),
    ...Object.entries(byAlias).flatMap(([alias, plain]) => withAlias(plain, alias)),
    action(
      { ...writing, method: 'PATCH', url: '/assets/:id/restore', summary: 'Restore an archived asset' },
      AssetArchive.restore,
    ),
    route({
      method: 'GET',
      url: '/assets/:id/availability',
      summary: 'Whether an asset is free, and its bookings',
      access: 'assets:read',
      query: AvailabilityQuery,
      response: Availability,
      async handle(call, { params, query }) {
        const departures = await departuresFor(call, { asset_id: params.id });
        return availabilityOf(call, params.id, query, departures);
      },
    }),
    route({
      ...reading,
      url: '/assets/:id/loans',
      summary: "An asset's loan history, as far as you may see it",
      query: loanList.query,
      response: PageOf(LoanView),
      handle: (call, { params, query }) => listLoansOfAsset(call, params.id, query),
    }),
    ...labelRoutes({
      base: '/assets',
      command: printAssetLabel,
      print: 'assets:write',
      read: 'assets:read',
      reads,
      find: getAsset,
    }),
  ],
};
