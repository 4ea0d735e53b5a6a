import { destination, type Logger, pino } from 'pino';
import { now } from './clock.ts';

/** Only these parts of an error are logged: drivers hang connections and statements, with secrets, on the rest. */
function describeError(error: unknown, depth = 0): unknown {
  if (!(error instanceof Error)) return error === undefined ? undefined : String(error);
  const { name, message, stack, cause, code } = error as NodeJS.ErrnoException;
  return { type: name, message, code, stack, cause: depth < 3 ? describeError(cause, depth + 1) : undefined };
}

export function createLog(level: string, to: 'stdout' | 'stderr'): Logger {
  return pino(
    { level, timestamp: () => `,"time":"${now()}"`, serializers: { err: (error) => describeError(error) } },
    destination({ dest: to === 'stdout' ? 1 : 2, sync: to === 'stderr' }),
  );
}
