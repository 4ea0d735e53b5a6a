import type { Static } from 'typebox';
import { Choice } from '../values/fields.ts';

/** Where a product's stock can be. */
export const PlaceType = Choice(['warehouse', 'unassigned', 'in_transit']);
export type PlaceType = Static<typeof PlaceType>;
