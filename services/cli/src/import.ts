import { randomUUID } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { finishImport } from '@gudang/domain/imports/load';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { inputReader } from '@gudang/domain/schema/read-input';
import { MAX_FILE_BYTES } from '@gudang/files/reading/table';
import { FileRefusal } from '@gudang/imports/answer';
import { type Destination, importFile, type Source, stageOf } from '@gudang/imports/import-file';
import { importQuery, type Query } from '@gudang/imports/options';
import { readImport } from '@gudang/imports/read-file';
import { targetNamed } from '@gudang/imports/target';
import { journalOf } from '@gudang/journal/names';
import { answerOf } from '@gudang/journal/writer/outcome';
import { describeRefusal, describeResult } from './import-report.ts';
import type { Installation } from './installation.ts';
import { withProgress } from './progress.ts';
import { ensureFirstUser } from './serve.ts';
import { tenantIdOf } from './tenants.ts';

/** An equals sign in brackets is part of the name, as in `value[unit][1=box]=box`. */
const NAME_AND_VALUE = /^(\w+(?:\[.*?\])?)=(.*)$/s;

/** `settings` are the API's options, each as NAME=VALUE. Returns what to tell the user. */
export async function runImport(
  installation: Installation,
  name: string,
  path: string,
  slug: string,
  settings: string[],
): Promise<string> {
  const { writers, now } = installation;
  const given = Object.fromEntries(settings.map((one) => NAME_AND_VALUE.exec(one)?.slice(1) ?? [one]));
  const query = inputReader(importQuery(targetNamed(name)))(given) as Query;
  if ((await stat(path)).size > MAX_FILE_BYTES)
    throw new Error(`A file may have at most ${MAX_FILE_BYTES} bytes`);
  await ensureFirstUser(installation);
  const writer = writers.of(journalOf(await tenantIdOf(installation, slug)));
  const origin = { actor: SYSTEM, request_id: randomUUID() };

  const to: Destination = {
    ...(await stageOf(writer, now)),
    execute: async (command) => answerOf(await writer.execute(command, origin)),
  };
  const file = await readFile(path);
  const source: Source = (options, tenant) => readImport(name, file, options, tenant);
  try {
    const result = await withProgress((onProgress) => importFile(name, source, query, { ...to, onProgress }));
    const { created, updated, unchanged } = result;
    if (!query.dry_run) await to.execute(finishImport({ kind: name, created, updated, unchanged }));
    return describeResult(result, query.dry_run === true);
  } catch (error) {
    if (!(error instanceof FileRefusal)) throw error;
    throw new Error(describeRefusal(error, ['gudang', 'import', name, path, '--tenant', slug]));
  }
}
