import { Readable } from 'node:stream';
import { EpcisQuery, epcisDocument } from '@gudang/projections/epcis/document';
import { lotReads } from '@gudang/projections/lots/reads';
import { type Feature, route } from '../http/route.ts';

export const epcis: Feature = {
  tag: 'History',
  routes: [
    route({
      method: 'GET',
      url: '/epcis/events',
      summary: 'Lot events as an EPCIS 2.0 document',
      access: 'lots:read',
      reads: lotReads,
      query: EpcisQuery,
      produces: ['application/json', 'application/ld+json'],
      async handle(call, { query }) {
        const document = await epcisDocument(call, query);
        const wantsLinkedData = call.request.headers.accept?.includes('application/ld+json');
        call.reply.type(wantsLinkedData ? 'application/ld+json' : 'application/json');
        return Readable.from(document, { objectMode: false });
      },
    }),
  ],
};
