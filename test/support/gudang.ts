import { serve } from '@gudang/cli/serve';
import { readSettings } from '@gudang/cli/settings';
import { signIn } from './api.ts';
import { newInstallation } from './environment.ts';
import { log } from './postgres.ts';

/** Real time, until a test sets it. */
export function testClock() {
  let fixed: string | undefined;
  return {
    now: () => fixed ?? new Date().toISOString(),
    set(time: string | number | undefined) {
      fixed = time === undefined ? undefined : new Date(time).toISOString();
    },
  };
}

/** Starts parts of Gudang in this process, wired as in production, on a loopback port. */
export async function startParts(t, env, parts = ['gateway', 'worker'], clock = testClock()) {
  const { installation, url } = await serve({ settings: readSettings(env), log, now: clock.now }, parts);
  t.teardown(() => installation.close());
  return { ...installation, url };
}

/** A new installation, and a client signed in as its superadmin. */
export async function startGudang(t, settings = {}, clock = testClock()) {
  const env = await newInstallation(t, settings);
  const running = await startParts(t, env, ['gateway', 'worker'], clock);
  return { ...running, env, clock, api: await signIn(running.url) };
}
