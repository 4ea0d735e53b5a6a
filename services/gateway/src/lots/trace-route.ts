import { Choice, Shape } from '@gudang/domain/values/fields';
import { lotReads } from '@gudang/projections/lots/reads';
import { Trace, traceLot } from '@gudang/projections/lots/trace';
import { sightOf } from '../http/register-route.ts';
import { route } from '../http/route.ts';
import { requesterOf } from '../threads/requester.ts';
import { genealogyOf } from './draw-trace.ts';
import { traceAsJson } from './trace-json.ts';

export const traceRoute = route({
  method: 'GET',
  url: '/lots/:id/trace',
  summary: 'Trace a lot back to its receipts and on to its sales',
  access: 'lots:read',
  takes_own_snapshot: true,
  query: Shape({ format: Choice(['json', 'svg'], { default: 'json' }) }),
  response: Trace,
  produces: ['image/svg+xml'],
  async handle(call, { params, query }) {
    // The snapshot ends here, so that a drawing holds no connection while it waits for a thread.
    const trace = await call.inSnapshot(lotReads, () => traceLot(call, params.id));
    if (query.format === 'json') {
      const json = await traceAsJson(trace, sightOf(call.request));
      call.reply.type('application/json; charset=utf-8');
      return json;
    }
    const svg = await call.services.threads.run(requesterOf(call), 'genealogy', genealogyOf(trace));
    call.reply.type('image/svg+xml').header('content-security-policy', "default-src 'none'");
    return Buffer.from(svg);
  },
});
