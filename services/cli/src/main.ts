import { text } from 'node:stream/consumers';
import { IMPORT_KINDS } from '@gudang/domain/imports/kinds';
import { Refusal } from '@gudang/domain/ledger/refusal';
import { setPassword } from '@gudang/gateway/identity/operator';
import { PLATFORM } from '@gudang/journal/names';
import closeWithGrace from 'close-with-grace';
import { Argument, Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { runDemo } from './demo/demo.ts';
import { runImport } from './import.ts';
import { type Environment, type Installation, openInstallation } from './installation.ts';
import { createLog } from './log.ts';
import { checkedPassword, generatePassword } from './passwords.ts';
import { type Part, serve } from './serve.ts';
import { readSettings, SETTING_VARIABLES } from './settings.ts';

const STOP_WITHIN_MS = 30_000;

function environmentOf(logTo: 'stdout' | 'stderr'): Environment {
  const settings = readSettings(process.env);
  return { settings, log: createLog(settings.log_level, logTo), now: () => new Date().toISOString() };
}

async function runUntilStopped(parts: Part[]): Promise<void> {
  const environment = environmentOf('stdout');
  const { log } = environment;
  const starting = serve(environment, parts);
  const stopping = closeWithGrace(
    // Under `npm start`, one Ctrl-C arrives twice: from the terminal, and passed on by npm.
    { delay: STOP_WITHIN_MS, logger: log, onSecondSignal: () => {} },
    async ({ err, signal }) => {
      if (err) log.fatal({ err }, 'stopping after an unexpected error');
      else log.info({ signal }, 'stopping');
      await (await starting).installation.close();
    },
  );
  await starting.catch((error: unknown) => {
    stopping.uninstall();
    throw error;
  });
}

async function withInstallation(work: (installation: Installation) => Promise<void>): Promise<void> {
  const installation = await openInstallation(environmentOf('stderr'));
  try {
    await work(installation);
  } finally {
    await installation.close();
  }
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
  .action(() => runUntilStopped(['gateway', 'worker']));

program
  .command('gateway')
  .description('run the HTTP API alone')
  .action(() => runUntilStopped(['gateway']));

program
  .command('worker')
  .description('run a worker alone, which keeps the read models up to date')
  .action(() => runUntilStopped(['worker']));

program
  .command('migrate')
  .description('bring the database up to date and stop; every other command also does this first')
  .action(() =>
    withInstallation(async ({ migrations }) => {
      console.log(
        migrations.length > 0 ? `Applied ${migrations.join(', ')}.` : 'The database is up to date.',
      );
    }),
  );

program
  .command('demo')
  .description('fill a new tenant with a year of trade, and say how to sign in')
  .action(() => withInstallation(async (installation) => console.log(await runDemo(installation))));

program
  .command('import')
  .description('import a CSV or XLSX file')
  .addArgument(new Argument('<kind>').choices(Object.keys(IMPORT_KINDS)))
  .argument('<file>')
  .argument('[options...]', "as in the API, such as dry_run=true or 'map[sku]=Article'")
  .option('--tenant <slug>', 'the tenant to import into', 'core')
  .action((kind: string, file: string, options: string[], { tenant }: { tenant: string }) =>
    withInstallation(async (installation) =>
      console.log(await runImport(installation, kind, file, tenant, options)),
    ),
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
    await withInstallation(({ database, writers }) =>
      setPassword(database.db, writers.of(PLATFORM), name, password),
    );
    console.log(
      given ? `${name} has the new password.` : `${name} has a new password.\nPassword: ${password}`,
    );
  });

try {
  await program.parseAsync();
} catch (error) {
  console.error(`gudang: ${(error as Error).message}`);
  const problems =
    error instanceof Refusal && error.code === 'VALIDATION_ERROR' ? Object.entries(error.details) : [];
  for (const [place, problem] of problems.slice(1)) console.error(`  ${place} ${problem}`);
  process.exit(1);
}
