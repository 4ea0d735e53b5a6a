import type { Permission } from '@gudang/domain/identity/permissions';
import { type Label, LabelRequest, type PrintLabel } from '@gudang/domain/labels/labels';
import { Id, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import { LABEL_TYPES } from '@gudang/files/printing/labels';
import { labelsProjection } from '@gudang/projections/labels/projection';
import { getLabel, labelList, listLabels } from '@gudang/projections/labels/queries';
import type { QueryContext } from '@gudang/projections/queries/context';
import { mapPage, PageOf } from '@gudang/projections/queries/list';
import type { Projection } from '@gudang/projections/runner/projection';
import Type, { type Static } from 'typebox';
import { BASE_PATH, type Route, route } from '../http/route.ts';
import { requesterOf } from '../threads/requester.ts';

const LabelResource = Shape({
  id: Id,
  entity_id: Id,
  code: Type.String(),
  ...LabelRequest.properties,
  url: Type.String({ description: 'A path on this server. Fetching it needs a token.' }),
  created_at: Instant,
  created_by: Nullable(Id),
});

/** A kind of thing that can have labels. */
interface Labelled {
  base: string;
  command: PrintLabel;
  /** The request, if it has options of its own. */
  body?: typeof LabelRequest;
  /** The codes of the command's own rules. */
  refuses?: Route['refuses'];
  print: Permission;
  read: Permission;
  reads: Projection[];
  /** Refuses an id that the tenant does not have. */
  find(context: QueryContext, id: string): Promise<unknown>;
}

export function labelRoutes({
  base,
  command,
  body = LabelRequest,
  refuses,
  print,
  read,
  reads,
  find,
}: Labelled): Route[] {
  const url = `${base}/:id` as const;
  const labelReads = [...reads, labelsProjection];
  const reading = { method: 'GET', access: read } as const;
  const withUrl = (label: Label): Static<typeof LabelResource> => ({
    ...label,
    url: `${BASE_PATH}${base}/${label.entity_id}/labels/${label.id}`,
  });
  return [
    route({
      method: 'POST',
      url: `${url}/print-label`,
      summary: 'Make a label with a QR code and a barcode',
      access: print,
      body,
      refuses,
      schemas: { Label: LabelResource },
      status: 201,
      response: LabelResource,
      handle: (call, { params, body }) => call.execute(command({ ...params, ...body })).then(withUrl),
    }),
    route({
      ...reading,
      url: `${url}/labels`,
      summary: 'List the labels that were made',
      reads: labelReads,
      query: labelList.query,
      response: PageOf(LabelResource),
      async handle(call, { params, query }) {
        const page = await listLabels(call, { id: params.id, find }, query);
        return mapPage(page, withUrl);
      },
    }),
    route({
      ...reading,
      url: `${url}/labels/:label_id`,
      summary: 'Fetch a label',
      takes_own_snapshot: true,
      produces: Object.values(LABEL_TYPES),
      async handle(call, { params }) {
        // The snapshot ends here, so that a label holds no connection while it waits for a thread.
        const label = await call.inSnapshot(labelReads, () =>
          getLabel(call, { id: params.id, find }, params.label_id),
        );
        const file = await call.services.threads.run(
          requesterOf(call),
          'label',
          label,
          label.format,
          label.copies,
        );
        const name = `${label.code.replace(/[^\w.-]/g, '_')}.${label.format}`;
        call.reply
          .type(LABEL_TYPES[label.format])
          .header('content-disposition', `inline; filename="${name}"`);
        return Buffer.from(file);
      },
    }),
  ];
}
