import { auditProjection } from '@gudang/projections/audit/projection';
import { auditQuery, getAuditEntry, listAuditEntries } from '@gudang/projections/audit/queries';
import { AuditEntry } from '@gudang/projections/audit/schemas';
import { identityProjection } from '@gudang/projections/identity/projection';
import { productsProjection } from '@gudang/projections/products/projection';
import { PageOf } from '@gudang/projections/queries/list';
import { stockProjection } from '@gudang/projections/stock/projection';
import { type Feature, route } from '../http/route.ts';

const reads = [auditProjection, stockProjection, productsProjection, identityProjection];

export const audit: Feature = {
  tag: 'Audit log',
  description: 'Who did what and when, with old and new values.',
  schemas: { AuditEntry },
  routes: [
    route({
      method: 'GET',
      url: '/audit-logs',
      summary: 'List audit entries, refused commands included',
      access: 'audit:read',
      allows_own: true,
      reads,
      query: auditQuery,
      response: PageOf(AuditEntry),
      handle: (call, { query }) => listAuditEntries(call, query),
    }),
    route({
      method: 'GET',
      url: '/audit-logs/:id',
      summary: 'Get an audit entry',
      is_lookup: true,
      access: 'audit:read',
      allows_own: true,
      reads,
      response: AuditEntry,
      handle: (call, { params }) => getAuditEntry(call, params.id),
    }),
  ],
};
