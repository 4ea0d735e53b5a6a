import { lacking } from '@gudang/domain/identity/principal';
import { finishImport } from '@gudang/domain/imports/load';
import { invalid } from '@gudang/domain/kernel/refusal';
import type { ImportResult } from '@gudang/imports/answer';
import { importFile, type Source, stageOf } from '@gudang/imports/import-file';
import type { Query } from '@gudang/imports/options';
import { journalOf } from '@gudang/journal/names';
import type { Call } from '../http/call.ts';
import { pacedExecution } from './pace.ts';

/** Loads the request's file into the caller's tenant. */
export async function importUpload(call: Call, name: string, query: Query): Promise<ImportResult> {
  const { file, tenant_id, services } = call;
  if (query.with_stock && !call.may('stock:write')) await call.deny(lacking('stock:write'));
  if (!file) throw invalid({ file: ['is required'] });
  const journal = journalOf(tenant_id);
  // A repeated key must not load the file again over later edits; its answer is kept with the last event.
  const dry_run = query.dry_run || (await call.isRepeated(journal));
  // No signal: an import goes on when its client leaves.
  const source: Source = (options, tenant) =>
    services.threads.run({ tenant_id }, 'readImport', name, file, options, tenant);
  const result = await importFile(
    name,
    source,
    { ...query, dry_run },
    {
      ...(await stageOf(services.writers.of(journal), services.now)),
      execute: pacedExecution(call),
    },
  );
  if (query.dry_run) return result;
  const { created, updated, unchanged } = result;
  const recorded = await call.execute(finishImport({ kind: name, created, updated, unchanged }));
  return { ...result, ...recorded };
}
