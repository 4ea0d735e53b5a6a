import type { Permission } from '@gudang/domain/identity/permissions';
import { notFound } from '@gudang/domain/kernel/refusal';
import { Archival, Authorship } from '@gudang/domain/kernel/stamps';
import * as kinds from '@gudang/domain/master-data/kinds';
import type { MasterFields, MasterKind, MasterRecord } from '@gudang/domain/master-data/master-data';
import { Id, Shape } from '@gudang/domain/values/fields';
import { masterDataProjection } from '@gudang/projections/master-data/projection';
import { equals, equalsInAnyCase, instantRange } from '@gudang/projections/queries/filters';
import { defineList, PageOf } from '@gudang/projections/queries/list';
import Type from 'typebox';
import { type Feature, type Route, route } from '../http/route.ts';

/** The same six routes for every kind. */
export function masterRoutes<const Url extends string>(
  base: Url,
  kind: MasterKind,
  read: Permission,
  write: Permission,
): Route[] {
  const noun = kind.name.replaceAll('_', ' ');
  const url = `${base}/:id` as '/kind/:id';
  const response = Type.Unsafe<MasterRecord>(
    Shape({ id: Id, ...kind.schema.properties, ...Archival.properties, ...Authorship.properties }),
  );
  const list = defineList({
    filters: {
      code: equalsInAnyCase('code'),
      name: equalsInAnyCase('name'),
      is_archived: equals('is_archived', Type.Boolean({ default: false })),
      ...(kind.parent && { [kind.parent.field]: equals(kind.parent.field, Id) }),
      ...instantRange('created_at'),
    },
    search: ['code', 'name', 'description', 'phone', 'email', 'address'],
    sorts: { code: 'lower(code)', name: 'lower(name)', created_at: 'created_at', updated_at: 'updated_at' },
    default_sort: 'name',
    tiebreak: ['id'],
  });
  const reading = { method: 'GET', access: read, reads: [masterDataProjection] } as const;
  const writing = { access: write, response };
  return [
    route({
      ...reading,
      url: base,
      summary: `List ${noun} records`,
      query: list.query,
      response: PageOf(response),
      handle: (call, { query }) =>
        list.page(
          call,
          query,
          call.db
            .selectFrom('master_data')
            .selectAll()
            .where((where) => where.and({ tenant_id: call.tenant_id, kind: kind.name })),
        ),
    }),
    route({
      ...writing,
      method: 'POST',
      url: base,
      summary: `Create one ${noun}`,
      body: kind.schema,
      status: 201,
      handle: (call, { body }) => call.execute(kind.create(body as unknown as MasterFields)),
    }),
    route({
      ...reading,
      url,
      summary: `Get one ${noun}, archived or not`,
      response,
      handle: (call, { params: { id } }) =>
        call.db
          .selectFrom('master_data')
          .selectAll()
          .where((where) => where.and({ id, tenant_id: call.tenant_id, kind: kind.name }))
          .executeTakeFirstOrThrow(() => notFound(kind.name, id)),
    }),
    route({
      ...writing,
      method: 'PUT',
      url,
      summary: `Change one ${noun}`,
      body: Type.Partial(kind.schema),
      handle: (call, { params, body }) => call.execute(kind.update({ ...body, ...params })),
    }),
    route({
      ...writing,
      method: 'DELETE',
      url,
      summary: `Archive one ${noun}`,
      handle: (call, { params }) => call.execute(kind.archive.archive(params)),
    }),
    route({
      ...writing,
      method: 'PATCH',
      url: `${url}/restore`,
      summary: `Restore one archived ${noun}`,
      handle: (call, { params }) => call.execute(kind.archive.restore(params)),
    }),
  ];
}

const SHARED = {
  '/units': kinds.Units,
  '/item-types': kinds.ItemTypes,
  '/item-grades': kinds.ItemGrades,
  '/warehouses': kinds.Warehouses,
  '/warehouse-locations': kinds.Locations,
  '/adjustment-reasons': kinds.AdjustmentReasons,
};

export const masterData: Feature = {
  tag: 'Master data',
  routes: [
    ...masterRoutes('/suppliers', kinds.Suppliers, 'suppliers:read', 'suppliers:write'),
    ...masterRoutes('/customers', kinds.Customers, 'customers:read', 'customers:write'),
    ...Object.entries(SHARED).flatMap(([url, kind]) =>
      masterRoutes(url, kind, 'master_data:read', 'master_data:write'),
    ),
  ],
};
