import type { ImportKind } from '@gudang/domain/imports/import-kind';
import { IMPORT_KINDS } from '@gudang/domain/imports/kinds';
import { finishImport, Tally } from '@gudang/domain/imports/load';
import { invalid } from '@gudang/domain/kernel/refusal';
import { Shape } from '@gudang/domain/values/fields';
import { MAX_FILE_BYTES } from '@gudang/files/reading/table';
import { importFile } from '@gudang/imports/import-file';
import { importOptions, importQuery } from '@gudang/imports/options';
import { journalOf } from '@gudang/journal/names';
import Type from 'typebox';
import { type Feature, type Route, route } from '../http/route.ts';

function routesOf([name, kind]: [string, ImportKind]): Route[] {
  return [
    route({
      method: 'POST',
      url: `/imports/${name}`,
      summary: `Import ${name} from CSV or XLSX, sent as the body or as the form field "file"`,
      access: kind.access,
      upload: { field: 'file', max_bytes: MAX_FILE_BYTES, may_be_body: true },
      query: importQuery(kind),
      response: Shape({ ...Tally.properties, ignored_columns: Type.Array(Type.String()) }),
      async handle(call, { query }) {
        if (!call.file) throw invalid({ file: ['is required'] });
        const journal = journalOf(call.tenant_id);
        const options = importOptions(query);
        // A repeated key must not load the file again over later edits; its answer is kept with the last event.
        const dry_run = options.dry_run || (await call.isRepeated(journal));
        const { ignored_columns, ...tally } = await importFile(
          kind,
          call.file,
          { ...options, dry_run },
          {
            writer: call.services.writers.of(journal),
            now: call.services.now,
            execute: (command) => call.executeAside(journal, command),
          },
        );
        return {
          ...(options.dry_run ? tally : await call.execute(finishImport({ kind: name, ...tally }))),
          ignored_columns,
        };
      },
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
        return `\ufeff${Object.keys(kind.fields).join(',')}\r\n`;
      },
    }),
  ];
}

export const imports: Feature = { tag: 'Imports', routes: Object.entries(IMPORT_KINDS).flatMap(routesOf) };
