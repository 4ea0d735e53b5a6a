import {
  ClosedPeriod,
  CloseRequest,
  closedPeriodOf,
  closePeriod,
  ReopenRequest,
  reopenPeriod,
} from '@gudang/domain/corrections/periods';
import { journalOf } from '@gudang/journal/names';
import { type Route, route } from '../http/route.ts';

export const periodRoutes: Route[] = [
  route({
    method: 'GET',
    url: '/periods',
    summary: 'The last day that is closed',
    schemas: { ClosedPeriod },
    access: 'signed-in',
    response: ClosedPeriod,
    handle: (call) => call.readState(journalOf(call.tenant_id), closedPeriodOf),
  }),
  route({
    method: 'POST',
    url: '/periods/close',
    summary: 'Refuse entries dated up to a day',
    refuses: ['PERIOD_CLOSED'],
    access: 'periods:close',
    body: CloseRequest,
    response: ClosedPeriod,
    handle: (call, { body }) => call.execute(closePeriod(body)),
  }),
  route({
    method: 'POST',
    url: '/periods/reopen',
    summary: 'Open closed days again',
    refuses: ['INVALID_STATE'],
    access: 'periods:reopen',
    body: ReopenRequest,
    response: ClosedPeriod,
    handle: (call, { body }) => call.execute(reopenPeriod(body)),
  }),
];
