import type { ImportKind } from '@gudang/domain/imports/import-kind';
import { IMPORT_KINDS } from '@gudang/domain/imports/kinds';
import { MAX_FILE_BYTES } from '@gudang/files/reading/table';
import { ImportResult } from '@gudang/imports/answer';
import { importQuery, type Query } from '@gudang/imports/options';
import { type Feature, type Route, route } from '../http/route.ts';
import { importUpload } from './import-upload.ts';

/** Spreadsheet programs need it to read a CSV file as UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

function routesOf([name, kind]: [string, ImportKind]): Route[] {
  const columns = Object.keys(kind.fields).filter((field) => !kind.stock_fields?.includes(field));
  return [
    route({
      method: 'POST',
      url: `/imports/${name}`,
      summary: `Import ${name} from CSV or XLSX, sent as the body or as the form field "file"`,
      access: kind.access,
      upload: { field: 'file', max_bytes: MAX_FILE_BYTES, may_be_body: true },
      query: importQuery({ name, kind }),
      response: ImportResult,
      handle: (call, { query }) => importUpload(call, name, query as Query),
    }),
    route({
      method: 'GET',
      url: `/imports/${name}/template`,
      summary: `An empty CSV file with the columns for ${name}`,
      access: kind.access,
      produces: ['text/csv'],
      async handle({ reply }) {
        reply
          .type('text/csv; charset=utf-8')
          .header('content-disposition', `attachment; filename="${name}.csv"`);
        return `${BYTE_ORDER_MARK}${columns.join(',')}\r\n`;
      },
    }),
  ];
}

export const imports: Feature = {
  tag: 'Imports',
  description: 'Loading records and opening stock from CSV and XLSX files, all rows or none.',
  schemas: { ImportResult },
  routes: Object.entries(IMPORT_KINDS).flatMap(routesOf),
};
