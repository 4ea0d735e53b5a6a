import {
  AvailabilityPage,
  AvailabilityQuery,
  availabilityReads,
  listAvailability,
} from '@gudang/projections/availability/queries';
import { Availability } from '@gudang/projections/availability/schemas';
import { type Feature, route } from '../http/route.ts';

export const availability: Feature = {
  tag: 'Availability',
  description: 'What can be sold now, for a shop to read whole or to follow by its changes.',
  schemas: { Availability, AvailabilityPage },
  routes: [
    route({
      method: 'GET',
      url: '/availability',
      summary: 'How much of each product, and of each item type and grade, can be sold',
      access: 'stock:read',
      reads: availabilityReads,
      query: AvailabilityQuery,
      response: AvailabilityPage,
      handle: (call, { query }) => listAvailability(call, query),
    }),
  ],
};
