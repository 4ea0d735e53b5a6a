import { ReservationView } from '@gudang/domain/reservations/reservation';
import { ReservationRequest, reserveStock } from '@gudang/domain/reservations/reserve';
import {
  CommitRequest,
  commitReservation,
  ExtensionRequest,
  extendReservation,
  releaseReservation,
} from '@gudang/domain/reservations/settle';
import { Remark } from '@gudang/domain/trade/remark';
import { productsProjection } from '@gudang/projections/products/projection';
import { PageOf } from '@gudang/projections/queries/list';
import { reservationsProjection } from '@gudang/projections/reservations/projection';
import { getReservation, listReservations, reservationList } from '@gudang/projections/reservations/queries';
import { shelvesProjection } from '@gudang/projections/stock/shelves';
import { action } from '../http/action.ts';
import { type Feature, route } from '../http/route.ts';
import { TAKING_PRODUCTS } from '../stock/refusals.ts';

const reading = {
  method: 'GET',
  access: 'stock:read',
  reads: [reservationsProjection, shelvesProjection, productsProjection],
} as const;

/** Whoever sells may run a cart, from holding its goods to handing them over. */
const selling = { access: 'stock:write', or_access: 'sales:write', response: ReservationView } as const;

export const reservations: Feature = {
  tag: 'Reservations',
  description: 'Products held for a cart or an order, until they are committed, released or expire.',
  schemas: { Reservation: ReservationView, Remark },
  routes: [
    route({
      ...reading,
      url: '/reservations',
      summary: 'List reservations',
      query: reservationList.query,
      response: PageOf(ReservationView),
      handle: (call, { query }) => listReservations(call, query),
    }),
    action(
      {
        ...selling,
        url: '/reservations',
        summary: 'Hold products, all lines or none',
        refuses: ['INSUFFICIENT_STOCK', 'ARCHIVED_PRODUCT', 'INVALID_STATE'],
        body: ReservationRequest,
      },
      reserveStock,
    ),
    route({
      ...reading,
      url: '/reservations/:id',
      summary: 'Get a reservation',
      is_lookup: true,
      response: ReservationView,
      handle: (call, { params }) => getReservation(call, params.id),
    }),
    action(
      {
        ...selling,
        url: '/reservations/:id/commit',
        summary: "Book a reservation's stock-outs",
        refuses: TAKING_PRODUCTS,
        body: CommitRequest,
      },
      commitReservation,
    ),
    action(
      {
        ...selling,
        url: '/reservations/:id/release',
        summary: "Free a reservation's goods",
        refuses: ['INVALID_STATE'],
        body: Remark,
      },
      releaseReservation,
    ),
    action(
      {
        ...selling,
        url: '/reservations/:id/extend',
        summary: 'Give a reservation more time',
        refuses: ['INVALID_STATE'],
        body: ExtensionRequest,
      },
      extendReservation,
    ),
  ],
};
