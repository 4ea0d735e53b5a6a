import { type DestinationStream, destination, type Logger, pino } from 'pino';
import { now } from './clock.ts';
import { nameSourceLines } from './source-lines.ts';

/** Only these parts of an error are logged: drivers hang connections and statements, with secrets, on the rest. */
function describeError(error: unknown, depth = 0): unknown {
  if (!(error instanceof Error)) return error === undefined ? undefined : String(error);
  const { name, message, stack, cause, code } = error as NodeJS.ErrnoException;
  return {
    type: name,
    message,
    code,
    stack: typeof stack === 'string' ? nameSourceLines(stack) : stack,
    cause: depth < 3 ? describeError(cause, depth + 1) : undefined,
  };
}

/**
 * Once its terminal has closed, every write fails with EIO, and the process has yet to stop in order.
 * pino stops writing after a broken pipe, so it is told of one.
 */
function outliveTerminal(stream: ReturnType<typeof destination>): ReturnType<typeof destination> {
  return stream.prependListener('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EIO') error.code = 'EPIPE';
  });
}

/** Hands over each turn's lines together: pino's stream measures all that is waiting again for every write. */
function gatheringStdout(): DestinationStream {
  const stdout = outliveTerminal(destination({ dest: 1, sync: false }));
  const lines: string[] = [];
  const handOver = (): unknown => lines.length > 0 && stdout.write(lines.splice(0).join(''));
  // Ahead of pino's own listener, which writes out what its stream holds.
  process.prependListener('exit', handOver);
  return {
    write(line: string): void {
      if (lines.push(line) === 1) setImmediate(handOver);
    },
  };
}

export function createLog(level: string, to: 'stdout' | 'stderr'): Logger {
  return pino(
    { level, timestamp: () => `,"time":"${now()}"`, serializers: { err: (error) => describeError(error) } },
    to === 'stdout' ? gatheringStdout() : outliveTerminal(destination({ dest: 2, sync: true })),
  );
}
