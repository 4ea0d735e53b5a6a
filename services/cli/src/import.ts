import { randomUUID } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import type { ImportKind } from '@gudang/domain/imports/import-kind';
import { IMPORT_KINDS } from '@gudang/domain/imports/kinds';
import { finishImport } from '@gudang/domain/imports/load';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { inputReader } from '@gudang/domain/schema/read-input';
import { MAX_FILE_BYTES } from '@gudang/files/reading/table';
import { type Destination, importFile } from '@gudang/imports/import-file';
import { importOptions, importQuery } from '@gudang/imports/options';
import { readImport } from '@gudang/imports/read-file';
import { journalOf } from '@gudang/journal/names';
import { answerOf } from '@gudang/journal/writer/outcome';
import type { Installation } from './installation.ts';
import { withProgress } from './progress.ts';
import { ensureFirstUser } from './serve.ts';
import { tenantIdOf } from './tenants.ts';

/** `settings` are the API's options, each as NAME=VALUE. Returns what to tell the user. */
export async function runImport(
  installation: Installation,
  name: string,
  path: string,
  slug: string,
  settings: string[],
): Promise<string> {
  const { writers, now } = installation;
  const kind = IMPORT_KINDS[name] as ImportKind;
  const options = importOptions(
    inputReader(importQuery(kind))(Object.fromEntries(settings.map((one) => one.split(/=(.*)/s)))) as object,
  );
  if ((await stat(path)).size > MAX_FILE_BYTES)
    throw new Error(`A file may have at most ${MAX_FILE_BYTES} bytes`);
  await ensureFirstUser(installation);
  const writer = writers.of(journalOf(await tenantIdOf(installation, slug)));
  const origin = { actor: SYSTEM, request_id: randomUUID() };

  const to: Destination = {
    writer,
    now,
    execute: async (command) => answerOf(await writer.execute(command, origin)),
  };
  const file = await readImport(kind, await readFile(path), options);
  const { ignored_columns, ...tally } = await withProgress((onProgress) =>
    importFile(kind, file, options, { ...to, onProgress }),
  );
  if (!options.dry_run) await to.execute(finishImport({ kind: name, ...tally }));
  const ignored = ignored_columns.length > 0 ? ` Ignored columns: ${ignored_columns.join(', ')}.` : '';
  return `${options.dry_run ? 'Dry run: ' : ''}${tally.created} created, ${tally.updated} updated, ${tally.unchanged} unchanged.${ignored}`;
}
