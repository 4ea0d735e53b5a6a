import type { ImportKind } from '@gudang/domain/imports/import-kind';
import { finishImport, Tally } from '@gudang/domain/imports/load';
import { invalid } from '@gudang/domain/kernel/refusal';
import { Shape } from '@gudang/domain/values/fields';
import { importFile } from '@gudang/imports/import-file';
import { importOptions } from '@gudang/imports/options';
import { journalOf } from '@gudang/journal/names';
import Type, { type Static } from 'typebox';
import type { Call } from '../http/call.ts';

export const ImportResult = Shape({ ...Tally.properties, ignored_columns: Type.Array(Type.String()) });

/** Loads the request's file into the caller's tenant. */
export async function importUpload(
  call: Call,
  name: string,
  kind: ImportKind,
  query: object,
): Promise<Static<typeof ImportResult>> {
  if (!call.file) throw invalid({ file: ['is required'] });
  const journal = journalOf(call.tenant_id);
  const options = importOptions(query);
  // A repeated key must not load the file again over later edits; its answer is kept with the last event.
  const dry_run = options.dry_run || (await call.isRepeated(journal));
  // No signal: an import goes on when its client leaves.
  const requester = { tenant_id: call.tenant_id };
  const file = await call.services.threads.run(requester, 'readImport', name, call.file, options);
  const { ignored_columns, ...tally } = await importFile(
    kind,
    file,
    { ...options, dry_run },
    {
      writer: call.services.writers.of(journal),
      now: call.services.now,
      execute: (command) => call.executeAside(journal, command),
    },
  );
  if (options.dry_run) return { ...tally, ignored_columns };
  const recorded = await call.execute(finishImport({ kind: name, ...tally }));
  return { ...recorded, ignored_columns };
}
