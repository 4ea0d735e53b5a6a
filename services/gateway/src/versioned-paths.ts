// The records that have a version for `If-Match`, and what each version covers.
import { AssetDetails, Assets } from '@gudang/domain/assets/asset';
import { Loan, Loans, loanView } from '@gudang/domain/assets/loan';
import { CostCorrections } from '@gudang/domain/costing/documents';
import { StockCounts } from '@gudang/domain/counts/documents';
import { Grant } from '@gudang/domain/identity/permissions';
import { ApiKeys } from '@gudang/domain/identity/principal';
import { BUILT_IN_ROLES, CustomRoles } from '@gudang/domain/identity/roles';
import { Tenants } from '@gudang/domain/identity/tenant';
import { Membership, Profile, Users } from '@gudang/domain/identity/user';
import { Archival, Authorship } from '@gudang/domain/kernel/stamps';
import type { EntityKind } from '@gudang/domain/kernel/state';
import { Adjustments, SortingSessions } from '@gudang/domain/lots/documents';
import { LotIdentity, Lots, statusOf } from '@gudang/domain/lots/lot';
import { LotView } from '@gudang/domain/lots/view';
import * as kinds from '@gudang/domain/master-data/kinds';
import type { MasterKind } from '@gudang/domain/master-data/master-data';
import { ProductDetails, Products } from '@gudang/domain/products/product';
import { Purchases, Receipts } from '@gudang/domain/purchasing/documents';
import { ReservationView, reservationView, StockReservations } from '@gudang/domain/reservations/reservation';
import { Sales } from '@gudang/domain/sales/documents';
import { Settings, settingsOf } from '@gudang/domain/settings/settings';
import type { DocumentKind } from '@gudang/domain/trade/document';
import { StockTransfers } from '@gudang/domain/transfers/documents';
import { Id, Instant, Shape } from '@gudang/domain/values/fields';
import { Webhooks } from '@gudang/domain/webhooks/webhooks';
import { PLATFORM } from '@gudang/journal/names';
import { PRESENT_NAMES } from '@gudang/projections/trade/party-names';
import { viewFieldsOf } from '@gudang/projections/trade/schemas';
import Type, { type TProperties } from 'typebox';
import type { VersionedKind } from './http/versions.ts';

function entities(entity: EntityKind<object>, fields: TProperties): VersionedKind {
  return { fields: Shape(fields), find: (state, id) => state.get(entity, id) };
}

function archivable(entity: EntityKind<object>, details: TProperties): VersionedKind {
  return entities(entity, { ...details, ...Archival.properties, ...Authorship.properties });
}

function masterData({ records, schema }: MasterKind): VersionedKind {
  return archivable(records, schema.properties);
}

/** A party's name is another record's, and an answer's `posting_date` may be that of its own command. */
function documents(kind: DocumentKind): VersionedKind {
  const own = Object.entries(viewFieldsOf(kind)).filter(
    ([name]) => !(name in PRESENT_NAMES) && name !== 'posting_date',
  );
  return {
    fields: Shape(Object.fromEntries(own)),
    find(state, id) {
      const document = state.get(kind.entity, id);
      return document && kind.completed(document);
    },
  };
}

function loadedFromPlatform(kind: VersionedKind): VersionedKind {
  return {
    ...kind,
    load: ({ services }, id) =>
      services.writers.of(PLATFORM).readLatest((state) => kind.find(state, id, services.now())),
  };
}

const users = loadedFromPlatform(
  entities(Users, {
    ...Profile.properties,
    status: Type.String(),
    credential_id: Id,
    memberships: Type.Array(Membership),
    updated_at: Instant,
    deleted_at: Instant,
  }),
);

const ownUser: VersionedKind = {
  ...users,
  idOf: (call) => call.principal.id,
  // The profile is shown as the gateway knows it, which can be a moment behind the journal.
  load: async (call) => call.principal.user,
};

const roles = loadedFromPlatform({
  fields: Shape({
    name: Type.String(),
    description: Type.String(),
    permissions: Type.Array(Grant),
    is_deleted: Type.Boolean(),
  }),
  find: (state, id) => BUILT_IN_ROLES.find((role) => role.id === id) ?? state.get(CustomRoles, id),
});

const lots: VersionedKind = {
  fields: Shape({
    ...LotIdentity.properties,
    ...Type.Pick(LotView, ['status', 'qty_on_hand', 'reserved_qty', 'updated_at']).properties,
  }),
  find(state, id) {
    const lot = state.get(Lots, id);
    return lot && { ...lot, status: statusOf(lot) };
  },
};

/** By a record's own path, which also stands for those below it. The first that fits a route counts. */
export const VERSIONED_PATHS: Record<string, VersionedKind> = {
  '/users/profile': ownUser,
  '/users/change-password': ownUser,
  '/users/:id': users,
  '/admin/users/:id': users,
  '/tenants/:id/members/:user_id': { ...users, idOf: (_call, params) => params.user_id as string },
  '/tenants/:id': entities(Tenants, { name: Type.String() }),
  '/roles/:id': roles,
  '/api-keys/:id': entities(ApiKeys, { revoked_at: Instant }),
  '/webhooks/:id': entities(Webhooks, { deleted_at: Instant }),
  '/settings': { fields: Settings, find: settingsOf, idOf: (call) => call.tenant_id },
  '/products/:id': archivable(Products, ProductDetails.properties),
  '/suppliers/:id': masterData(kinds.Suppliers),
  '/customers/:id': masterData(kinds.Customers),
  '/units/:id': masterData(kinds.Units),
  '/item-types/:id': masterData(kinds.ItemTypes),
  '/item-grades/:id': masterData(kinds.ItemGrades),
  '/warehouses/:id': masterData(kinds.Warehouses),
  '/warehouse-locations/:id': masterData(kinds.Locations),
  '/adjustment-reasons/:id': masterData(kinds.AdjustmentReasons),
  '/asset-categories/:id': masterData(kinds.AssetCategories),
  '/purchases/:id': documents(Purchases),
  '/receipts/:id': documents(Receipts),
  '/cost-corrections/:id': documents(CostCorrections),
  '/sales/:id': documents(Sales),
  '/sorting-sessions/:id': documents(SortingSessions),
  '/stock-adjustments/:id': documents(Adjustments),
  '/stock-counts/:id': documents(StockCounts),
  '/stock/transfers/:id': documents(StockTransfers),
  '/lots/:id': lots,
  '/reservations/:id': {
    fields: Type.Pick(ReservationView, ['status', 'expires_at', 'updated_at']),
    find: (state, id, now) => state.get(StockReservations, id) && reservationView(state, id, now),
  },
  '/assets/:id': archivable(Assets, AssetDetails.properties),
  '/loans/:id': {
    fields: Loan,
    find: (state, id, now) => state.get(Loans, id) && loanView(state, id, now),
  },
};
