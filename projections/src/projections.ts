import { assetsProjection } from './assets/projection.ts';
import { auditProjection } from './audit/projection.ts';
import { availabilityProjection } from './availability/projection.ts';
import { revaluationsProjection } from './costing/revaluations.ts';
import { identityProjection } from './identity/projection.ts';
import { labelsProjection } from './labels/projection.ts';
import { lotsProjection } from './lots/projection.ts';
import { mailProjection } from './mail/projection.ts';
import { masterDataEditsProjection } from './master-data/edits.ts';
import { masterDataProjection } from './master-data/projection.ts';
import { productsProjection } from './products/projection.ts';
import { reservationsProjection } from './reservations/projection.ts';
import { rightsProjection } from './rights/projection.ts';
import type { Projection } from './runner/projection.ts';
import { settingsProjection } from './settings/projection.ts';
import { stockProjection } from './stock/projection.ts';
import { shelvesProjection } from './stock/shelves.ts';
import { documentsProjection } from './trade/projection.ts';
import { webhooksProjection } from './webhooks/projection.ts';

export const projections: readonly Projection[] = [
  identityProjection,
  rightsProjection,
  settingsProjection,
  productsProjection,
  stockProjection,
  shelvesProjection,
  revaluationsProjection,
  reservationsProjection,
  masterDataProjection,
  masterDataEditsProjection,
  lotsProjection,
  documentsProjection,
  availabilityProjection,
  labelsProjection,
  assetsProjection,
  webhooksProjection,
  auditProjection,
  mailProjection,
];
