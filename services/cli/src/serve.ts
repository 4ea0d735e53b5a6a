import { keptSecret } from '@gudang/database/kept-secret';
import { buildGateway } from '@gudang/gateway/gateway';
import { ensureSuperadmin } from '@gudang/gateway/identity/operator';
import { PLATFORM } from '@gudang/journal/names';
import { pairWithStore } from '@gudang/journal/stores/pairing';
import { startWorker } from '@gudang/worker/worker';
import manifest from '../../../package.json' with { type: 'json' };
import { type Environment, type Installation, openInstallation } from './installation.ts';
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

export async function foundIfNew({ settings, database, store, writers }: Installation): Promise<void> {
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

async function startGateway(installation: Installation, jwt_secret: string): Promise<string> {
  const { settings, onClose } = installation;
  await foundIfNew(installation);

  const app = await buildGateway({
    ...installation,
    settings: { ...settings, jwt_secret, version: manifest.version },
  });
  onClose(() => app.close());
  const { host, port } = settings;
  return app
    .listen({ host, port, listenTextResolver: (url) => `Gudang is listening on ${url}` })
    .catch((cause) => {
      throw new Error(`Cannot listen on HOST ${host} and PORT ${port}: ${cause.message}`, { cause });
    });
}

export async function serve(environment: Environment, parts: readonly Part[]): Promise<Running> {
  const jwt_secret = parts.includes('gateway') ? jwtSecretOf(environment.settings) : undefined;
  const installation = await openInstallation(environment);
  try {
    if (parts.includes('worker')) {
      const worker = await startWorker(installation);
      installation.onClose(() => worker.stop());
      installation.log.info('the worker is running');
    }
    return { installation, url: jwt_secret && (await startGateway(installation, jwt_secret)) };
  } catch (error) {
    await installation.close();
    throw error;
  }
}
