import { text } from 'node:stream/consumers';
import { IMPORT_KINDS } from '@gudang/domain/imports/kinds';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { ChainBreak } from '@gudang/journal/chain';
import { PLATFORM } from '@gudang/journal/names';
import { restoreViews } from '@gudang/projections/analytics/install';
import { Argument, Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { setPassword } from './accounts.ts';
import { addAnalyst, listAnalysts, removeAnalyst } from './analyst.ts';
import { backUp } from './backup/backup.ts';
import { restore } from './backup/restore.ts';
import { rebuildPastBreaks } from './breaks.ts';
import { now } from './clock.ts';

import { exportJournal } from './export.ts';

import type { Environment, Installation, OpenOptions } from './installation.ts';
import { createLog } from './log.ts';
import { runLosses } from './losses.ts';
import { checkedPassword, generatePassword } from './passwords.ts';
import { READ_MODELS, runRebuild, SNAPSHOTS } from './rebuild.ts';
import { runOnce } from './run-once.ts';
import { runUntilStopped } from './run-until-stopped.ts';
import type { Running } from './serve.ts';
import { readSettings, SETTING_VARIABLES } from './settings.ts';
import { nameSourceLinesOfCrashes } from './source-lines.ts';
import { readCheckpoints } from './verify/checkpoints.ts';
import { verifyFiles } from './verify/file.ts';
import { verifyInstallation } from './verify/installation.ts';

const VIEWS = 'views';

nameSourceLinesOfCrashes();

function environmentOf(logTo: 'stdout' | 'stderr'): Environment {
  const settings = readSettings(process.env);
  return { settings, log: createLog(settings.log_level, logTo), now };
}

/** Prints what `work` returns. */
async function withInstallation(
  work: (installation: Installation) => Promise<string>,
  options?: OpenOptions,
): Promise<void> {
  console.log(await runOnce(environmentOf('stderr'), work, options));
}

async function loadDemo({ installation, url = '' }: Running): Promise<void> {
  const { ensureDemo } = await import('./demo/demo.ts');
  // Not through the log, which must hold no secret.
  process.stderr.write(`\n${await ensureDemo(installation, url)}\n\n`);
}

const program = new Command('gudang')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError()
  .addHelpText(
    'after',
    `\nSettings are environment variables (see docs/settings.md):\n  ${SETTING_VARIABLES.join('\n  ')}`,
  );

program
  .command('serve')
  .description('run the gateway and a worker, on an embedded Postgres unless DATABASE_URL is set')
  .option('--demo', 'add a tenant with a year of trade, unless there is one')
  .action(({ demo }: { demo?: true }) =>
    runUntilStopped(environmentOf('stdout'), ['gateway', 'worker'], demo && loadDemo),
  );

program
  .command('gateway')
  .description('run the HTTP API alone')
  .action(() => runUntilStopped(environmentOf('stdout'), ['gateway']));

program
  .command('worker')
  .description('run a worker alone, which keeps the read models up to date')
  .action(() => runUntilStopped(environmentOf('stdout'), ['worker']));

program
  .command('migrate')
  .description('bring the database up to date and stop; every other command also does this first')
  .action(() =>
    withInstallation(async ({ migrations }) =>
      migrations.length > 0 ? `Applied ${migrations.join(', ')}.` : 'The database is up to date.',
    ),
  );

program
  .command('demo')
  .description('fill a new tenant with a year of trade, and say how to sign in')
  .action(async () => withInstallation((await import('./demo/demo.ts')).runDemo));

program
  .command('import')
  .description('import a CSV or XLSX file')
  .addArgument(new Argument('<kind>').choices(Object.keys(IMPORT_KINDS)))
  .argument('<file>')
  .argument('[options...]', "as in the API, such as dry_run=true or 'map[sku]=Article'")
  .option('--tenant <slug>', 'the tenant to import into', 'core')
  .action((kind: string, file: string, options: string[], { tenant }: { tenant: string }) =>
    withInstallation(async (installation) =>
      (await import('./import.ts')).runImport(installation, kind, file, tenant, options),
    ),
  );

program
  .command('export')
  .description("write a tenant's journal as NDJSON")
  .option('--tenant <slug>', 'the tenant', 'core')
  .option('--platform', 'the journal of users and tenants instead')
  .requiredOption('--out <file>', 'the file to write')
  .action(({ tenant, platform, out }: { tenant: string; platform?: true; out: string }) =>
    withInstallation((installation) => exportJournal(installation, platform ? undefined : tenant, out)),
  );

program
  .command('verify')
  .description('check the hash chains, replay them, and compare the result with the read models')
  .option('--file <file>', 'check an exported journal instead, with no database, and print its stock')
  .option('--rights <file>', 'check a rights extract, also with no database, and print who held which role')
  .option('--checkpoint <files...>', 'also prove that these signed checkpoints are part of the history')
  .option('--public-key <file>', 'the key, in PEM, that must have signed them')
  .option('--past-breaks', 'list the breaks in a hash chain and go on, rather than fail at the first')
  .action(
    async (options: {
      file?: string;
      rights?: string;
      checkpoint?: string[];
      publicKey?: string;
      pastBreaks?: true;
    }) => {
      const checkpoints = await readCheckpoints(options.checkpoint ?? [], options.publicKey);
      const replay = { checkpoints, past_breaks: options.pastBreaks === true };
      if (options.file || options.rights) return console.log(await verifyFiles(options, replay));
      await withInstallation((installation) => verifyInstallation(installation, replay), {
        is_unchecked: true,
      });
    },
  );

program
  .command('rebuild')
  .description('build read models again from the journals, while the old ones go on serving')
  .addArgument(
    new Argument('[projection]').choices([...READ_MODELS.map(({ name }) => name), SNAPSHOTS, VIEWS]),
  )
  .option(
    '--past-breaks',
    'build everything again, and pass over what cannot be applied after a break in a hash chain',
  )
  .action((name: string | undefined, { pastBreaks }: { pastBreaks?: true }) => {
    if (pastBreaks && name) throw new Error('--past-breaks builds everything again, so name no projection');
    if (name === VIEWS)
      return withInstallation(async ({ database }) => {
        await restoreViews(database.db);
        return 'Rebuilt the analytics views.';
      });
    return withInstallation((installation) =>
      pastBreaks ? rebuildPastBreaks(installation) : runRebuild(installation, name),
    );
  });

program
  .command('losses')
  .description('list the revisions that journals lost when a store went back')
  .option('--acknowledge', 'take them out of the health route and the metrics')
  .action(({ acknowledge }: { acknowledge?: true }) =>
    withInstallation((installation) => runLosses(installation, acknowledge === true)),
  );

program
  .command('backup')
  .description('copy the journals, and the tables that they cannot give again, to one file')
  .argument('<file>')
  .option('--past-breaks', 'copy a journal whose hash chain is broken, with its breaks')
  .action((file: string, { pastBreaks }: { pastBreaks?: true }) =>
    withInstallation((installation) => backUp(installation, file, pastBreaks === true)),
  );

program
  .command('restore')
  .description('load a backup into an empty store, of either kind')
  .argument('<file>')
  .action((file: string) =>
    withInstallation((installation) => restore(installation, file), { is_unchecked: true }),
  );

program
  .command('analyst')
  .description("make a read-only SQL login for one tenant's analytics views, and print its connection string")
  .option('--tenant <slug>', 'the tenant; a new login is for core unless this is given')
  .option('--list', 'list the logins instead, each with its tenant')
  .option('--remove <login>', 'remove a login instead')
  .action(({ tenant, list, remove }: { tenant?: string; list?: true; remove?: string }) =>
    withInstallation((installation) => {
      if (list && remove) throw new Error('Give --list or --remove, and not both');
      if (list) return listAnalysts(installation, tenant);
      return remove ? removeAnalyst(installation, remove) : addAnalyst(installation, tenant ?? 'core');
    }),
  );

program
  .command('reset-password')
  .description('give a user a new password, activate them and end their sign-ins')
  .argument('<user>', 'a username or an email')
  .option('--stdin', 'read the password from standard input rather than generate one')
  .action(async (name: string, { stdin }: { stdin?: true }) => {
    const given =
      stdin && checkedPassword((await text(process.stdin)).replace(/\r?\n$/, ''), 'The password ');
    const password = given ?? generatePassword();
    await withInstallation(async ({ database, writers }) => {
      await setPassword(database.db, writers.of(PLATFORM), name, password);
      return given ? `${name} has the new password.` : `${name} has a new password.\nPassword: ${password}`;
    });
  });

try {
  await program.parseAsync();
} catch (error) {
  console.error(`gudang: ${(error as Error).message}`);
  if (error instanceof ChainBreak)
    console.error(
      'With --past-breaks, `verify` and `backup` go on past such a break, and `rebuild` restores service after it. See docs/operations.md.',
    );
  const problems =
    error instanceof Refusal && error.code === 'VALIDATION_ERROR' ? Object.entries(error.details) : [];
  for (const [place, problem] of problems.slice(1)) console.error(`  ${place} ${problem}`);
  process.exit(1);
}
