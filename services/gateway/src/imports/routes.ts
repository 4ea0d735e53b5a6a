import { IMPORT_KINDS, type ImportKind } from '@gudang/domain/imports/kinds';
import { finishImport, Tally } from '@gudang/domain/imports/load';
import { invalid } from '@gudang/domain/ledger/refusal';
import { Choice, Shape, Text } from '@gudang/domain/values/fields';
import { journalOf } from '@gudang/journal/names';
import Type, { type TObject } from 'typebox';
import { type Feature, type Route, route } from '../http/route.ts';
import { importFile } from './import-file.ts';
import type { ImportOptions } from './read-rows.ts';
import { MAX_FILE_BYTES } from './table.ts';

export function importQuery({ fields }: ImportKind): TObject {
  const perField = Object.keys(fields).flatMap((field) => [`map[${field}]`, `default[${field}]`]);
  return Shape({
    dry_run: Type.Optional(Type.Boolean()),
    round_prices: Type.Optional(Type.Boolean()),
    decimal_mark: Type.Optional(Choice(['point', 'comma'])),
    date_order: Type.Optional(Choice(['dmy', 'mdy'])),
    encoding: Type.Optional(
      Text(1, 30, { description: 'For a CSV file in a code page other than Windows-1252.' }),
    ),
    ...Object.fromEntries(perField.map((name) => [name, Type.Optional(Text(1, 255))])),
  });
}

export function importOptions(query: object): ImportOptions {
  const group = (name: string): Record<string, string> =>
    Object.fromEntries(
      Object.entries(query).flatMap(([key, value]) =>
        key.startsWith(`${name}[`) ? [[key.slice(name.length + 1, -1), value]] : [],
      ),
    );
  return { ...query, map: group('map'), default: group('default') };
}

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
