import { randomUUID } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { tenantIdBySlug } from '@gudang/domain/identity/tenant';
import { IMPORT_KINDS, type ImportKind } from '@gudang/domain/imports/kinds';
import { finishImport } from '@gudang/domain/imports/load';
import { SYSTEM } from '@gudang/domain/ledger/event';
import { inputReader } from '@gudang/gateway/http/read-input';
import { type Destination, importFile } from '@gudang/gateway/imports/import-file';
import { importOptions, importQuery } from '@gudang/gateway/imports/routes';
import { MAX_FILE_BYTES } from '@gudang/gateway/imports/table';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { answerOf } from '@gudang/journal/writer/outcome';
import { Presets, SingleBar } from 'cli-progress';
import type { Installation } from './installation.ts';
import { foundIfNew } from './serve.ts';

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
  await foundIfNew(installation);
  const tenantId = await writers.of(PLATFORM).readLatest((state) => tenantIdBySlug(state, slug));
  if (!tenantId) throw new Error(`No tenant has the slug ${slug}`);

  const writer = writers.of(journalOf(tenantId));
  const origin = { actor: SYSTEM, request_id: randomUUID() };
  const bar = new SingleBar({ noTTYOutput: true }, Presets.legacy);
  const to: Destination = {
    writer,
    now,
    execute: async (command) => answerOf(await writer.execute(command, origin)),
    onProgress: (done, total) => (bar.isActive ? bar.update(done) : bar.start(total, done)),
  };
  const { ignored_columns, ...tally } = await importFile(kind, await readFile(path), options, to).finally(
    () => bar.stop(),
  );
  if (!options.dry_run) await to.execute(finishImport({ kind: name, ...tally }));
  const ignored = ignored_columns.length > 0 ? ` Ignored columns: ${ignored_columns.join(', ')}.` : '';
  return `${options.dry_run ? 'Dry run: ' : ''}${tally.created} created, ${tally.updated} updated, ${tally.unchanged} unchanged.${ignored}`;
}
