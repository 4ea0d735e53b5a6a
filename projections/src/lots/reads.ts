import { masterDataEditsProjection } from '../master-data/edits.ts';
import { masterDataProjection } from '../master-data/projection.ts';
import type { Projection } from '../runner/projection.ts';
import { documentsProjection } from '../trade/projection.ts';
import { lotsProjection } from './projection.ts';

/** The read models that must have caught up before a query about lots or their documents runs. */
export const lotReads: Projection[] = [
  lotsProjection,
  documentsProjection,
  masterDataProjection,
  masterDataEditsProjection,
];
