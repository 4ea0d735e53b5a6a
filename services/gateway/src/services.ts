import type { Reader } from '@gudang/projections/queries/reader';
import type { Dependencies } from './dependencies.ts';
import type { EventStreams } from './history/streams.ts';
import type { Answers } from './http/answers.ts';
import type { AttemptLog } from './http/attempt-log.ts';
import type { Limits } from './http/limits.ts';
import type { Authenticator } from './identity/authenticator.ts';
import type { Tokens } from './identity/tokens.ts';
import type { FileThreads } from './threads/file-threads.ts';

/** What the gateway gives its routes. */
export interface Services extends Dependencies {
  reader: Reader;
  answers: Answers;
  limits: Limits;
  attempts: AttemptLog;
  streams: EventStreams;
  threads: FileThreads;
  tokens: Tokens;
  authenticator: Authenticator;
}
