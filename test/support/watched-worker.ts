import { serve } from '@gudang/cli/serve';
import { readSettings } from '@gudang/cli/settings';
import { pino } from 'pino';
import { testClock } from './gudang.ts';
import { until } from './waiting.ts';

/** A worker in this process, whose log a test can read. */
export async function watchedWorker(t, env, clock = testClock()) {
  const lines = [];
  const log = pino({ level: 'debug' }, { write: (line) => lines.push(JSON.parse(line)) });
  const { installation } = await serve({ settings: readSettings(env), log, now: clock.now }, ['worker']);
  t.teardown(() => installation.close());
  return {
    lines,
    close: installation.close,
    logged: (message) => until(() => lines.find(({ msg }) => msg === message), message),
  };
}
