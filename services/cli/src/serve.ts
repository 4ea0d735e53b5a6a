import { keptSecret } from '@gudang/database/kept-secret';
import { Port } from '@gudang/gateway/port';
import { PLATFORM } from '@gudang/journal/names';
import { pairWithStore } from '@gudang/journal/stores/pairing';
import manifest from '../../../package.json' with { type: 'json' };
import { ensureSuperadmin } from './accounts.ts';
import { type Environment, type Installation, openInstallation } from './installation.ts';
import { Lifetime } from './lifetime.ts';
import { generatePassword } from './passwords.ts';
import type { Settings } from './settings.ts';

export type Part = 'gateway' | 'worker';

export interface Running {
  installation: Installation;
  /** Where the gateway listens, if there is one. */
  url: string | undefined;
}

function jwtSecretOf({ jwt_secret, database_url, data_dir }: Settings): string {
  if (jwt_secret) return jwt_secret;
  if (database_url)
    throw new Error('GUDANG_JWT_SECRET is required with DATABASE_URL, so that all gateways share it');
  return keptSecret(data_dir, 'jwt-secret');
}

export async function ensureFirstUser({ settings, database, store, writers }: Installation): Promise<void> {
  const password = settings.admin_password ?? generatePassword();
  const isFirstStart = await ensureSuperadmin(database.db, writers.of(PLATFORM), password);
  if (isFirstStart && !settings.admin_password) {
    // Not through the log, which must hold no secret.
    process.stderr.write(
      `\nCreated the user superadmin. This is shown only once.\nPassword: ${password}\n\n`,
    );
  }
  await pairWithStore(database.db, store);
}

async function openPort({ settings, log }: Environment, lifetime: Lifetime): Promise<Port> {
  const port = new Port(() => lifetime.awaited);
  lifetime.onClose(() => port.close());
  await port.open(settings.host, settings.port).catch((cause: Error) => {
    throw new Error(`Cannot listen on HOST ${settings.host} and PORT ${settings.port}: ${cause.message}`, {
      cause,
    });
  });
  log.info(`Gudang is starting, and answers health checks at ${port.urls[0]}`);
  return port;
}

// The code of the worker and of the gateway takes a second to load, so the port is opened before it.
async function runWorker(installation: Installation, lifetime: Lifetime): Promise<void> {
  const { startWorker } = await import('@gudang/worker/worker');
  await lifetime.waitFor('process', 'the worker', () => {
    const starting = startWorker(installation);
    // Added now, so that a worker whose start is interrupted still stops before its stores do.
    lifetime.onClose(async () => (await starting.catch(() => undefined))?.stop());
    return starting;
  });
  installation.log.info('the worker is running');
}

async function runGateway(
  installation: Installation,
  lifetime: Lifetime,
  port: Port,
  jwt_secret: string,
): Promise<void> {
  await lifetime.waitFor('journal', 'the platform journal', () => ensureFirstUser(installation));
  const { buildGateway } = await import('@gudang/gateway/gateway');
  const settings = { ...installation.settings, jwt_secret, version: manifest.version };
  const gateway = await lifetime.waitFor('process', 'the gateway', () =>
    buildGateway({ ...installation, settings }, port),
  );
  lifetime.onClose(() => gateway.close());
  gateway.open();
  for (const url of port.urls) installation.log.info(`Gudang is listening on ${url}`);
}

/** Resolves once the parts are serving, however long their stores keep them waiting. */
export async function serve(
  environment: Environment,
  parts: readonly Part[],
  lifetime = new Lifetime(environment.log, { is_patient: true }),
): Promise<Running> {
  const jwt_secret = parts.includes('gateway') ? jwtSecretOf(environment.settings) : undefined;
  try {
    const port = jwt_secret ? await openPort(environment, lifetime) : undefined;
    const installation = await openInstallation(environment, { lifetime });
    if (parts.includes('worker')) await runWorker(installation, lifetime);
    if (port && jwt_secret) await runGateway(installation, lifetime, port, jwt_secret);
    return { installation, url: port?.urls[0] };
  } catch (error) {
    await lifetime.close();
    throw error;
  }
}
