import type { Permission } from '@gudang/domain/identity/permissions';
import type { ErrorCode } from '@gudang/domain/kernel/refusal';
import { Archival, Authorship } from '@gudang/domain/kernel/stamps';
import * as kinds from '@gudang/domain/master-data/kinds';
import type { MasterFields, MasterKind, MasterRecord } from '@gudang/domain/master-data/master-data';
import { Id, Shape } from '@gudang/domain/values/fields';
import { masterDataProjection } from '@gudang/projections/master-data/projection';
import {
  defineMasterList,
  getMasterRecord,
  listMasterRecords,
} from '@gudang/projections/master-data/queries';
import { PageOf } from '@gudang/projections/queries/list';
import Type from 'typebox';
import { pascalCase } from '../description/names.ts';
import { type Feature, type Route, route } from '../http/route.ts';

/** Only a kind with rules of its own can find a record in the wrong state. */
function ruledBy(...rules: unknown[]): ErrorCode[] {
  return rules.some(Boolean) ? ['INVALID_STATE'] : [];
}

/** The same six routes for every kind. */
export function masterRoutes(base: string, kind: MasterKind, read: Permission, write: Permission): Route[] {
  const noun = kind.name.replaceAll('_', ' ');
  const url = `${base}/:id` as const;
  const response = Type.Unsafe<MasterRecord>(
    Shape({ id: Id, ...kind.schema.properties, ...Archival.properties, ...Authorship.properties }),
  );
  const list = defineMasterList(kind);
  const reading = { method: 'GET', access: read, reads: [masterDataProjection] } as const;
  const writing = { access: write, response };
  return [
    route({
      ...reading,
      url: base,
      summary: `List ${noun} records`,
      schemas: { [pascalCase(kind.name)]: response },
      query: list.query,
      response: PageOf(response),
      handle: (call, { query }) => listMasterRecords(call, list, query),
    }),
    route({
      ...writing,
      method: 'POST',
      url: base,
      summary: `Create one ${noun}`,
      refuses: ['DUPLICATE_ENTRY', ...ruledBy(kind.parent, kind.refuseFields)],
      body: kind.schema,
      status: 201,
      // A kind's schema is put together at run time, so its type does not name the fields that it has checked.
      handle: (call, { body }) => call.execute(kind.create(body as unknown as MasterFields)),
    }),
    route({
      ...reading,
      url,
      summary: `Get one ${noun}, archived or not`,
      is_lookup: true,
      response,
      handle: (call, { params }) => getMasterRecord(call, kind, params.id),
    }),
    route({
      ...writing,
      method: 'PUT',
      url,
      summary: `Change one ${noun}`,
      refuses: ['DUPLICATE_ENTRY', ...ruledBy(kind.parent, kind.refuseFields, kind.refuseChange)],
      body: Type.Partial(kind.schema),
      handle: (call, { params, body }) => call.execute(kind.update({ ...body, ...params })),
    }),
    route({
      ...writing,
      method: 'DELETE',
      url,
      summary: `Archive one ${noun}`,
      refuses: ruledBy(kind.refuseArchiving),
      handle: (call, { params }) => call.execute(kind.archive.archive(params)),
    }),
    route({
      ...writing,
      method: 'PATCH',
      url: `${url}/restore`,
      summary: `Restore one archived ${noun}`,
      refuses: ruledBy(kind.parent),
      handle: (call, { params }) => call.execute(kind.archive.restore(params)),
    }),
  ];
}

/** The kinds that share the `master_data` permissions. */
const PLAIN_KINDS = {
  '/units': kinds.Units,
  '/item-types': kinds.ItemTypes,
  '/item-grades': kinds.ItemGrades,
  '/warehouses': kinds.Warehouses,
  '/warehouse-locations': kinds.Locations,
  '/adjustment-reasons': kinds.AdjustmentReasons,
};

export const masterData: Feature = {
  tag: 'Master data',
  description:
    'What documents and lots refer to: suppliers, customers, units, item types, grades, warehouses, locations and reasons.',
  routes: [
    ...masterRoutes('/suppliers', kinds.Suppliers, 'suppliers:read', 'suppliers:write'),
    ...masterRoutes('/customers', kinds.Customers, 'customers:read', 'customers:write'),
    ...Object.entries(PLAIN_KINDS).flatMap(([url, kind]) =>
      masterRoutes(url, kind, 'master_data:read', 'master_data:write'),
    ),
  ],
};
