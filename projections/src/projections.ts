import { auditProjection } from './audit/projection.ts';
import { identityProjection } from './identity/projection.ts';
import { mailProjection } from './mail/projection.ts';
import { productsProjection } from './products/projection.ts';
import type { Projection } from './runner/projection.ts';
import { stockProjection } from './stock/projection.ts';

export const projections: readonly Projection[] = [
  identityProjection,
  productsProjection,
  stockProjection,
  auditProjection,
  mailProjection,
];
