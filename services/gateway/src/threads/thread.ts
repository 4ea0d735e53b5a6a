import { on } from 'node:events';
import { extname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { Refusal } from '@gudang/domain/kernel/refusal';
import type { Row } from '@gudang/files/writing/columns';
import type { AfterJob, FromThread, Order, ThreadSettings, ToThread } from './messages.ts';

export type Outcome = AfterJob & { result: unknown };

/** An idle thread collects no garbage, so one that a job has left larger than this is not kept. */
const MAX_KEPT_BYTES = 160 * 1024 * 1024;

/** V8's room for new objects. A file fills whatever it is given, which is otherwise 48 MB or more for each thread. */
const YOUNG_GENERATION_MB = 12;

function startWorker(settings: ThreadSettings): Worker {
  // The size that the process was started with would overrule a thread's own. Heaps that exist keep theirs.
  setFlagsFromString('--max-semi-space-size=0');
  // The thread's program lies beside this module, both in the source and in a folder of bundles.
  const extension = extname(import.meta.url);
  const program = new URL(`./file-thread${extension}`, import.meta.url);
  // The process's own flags would have a thread write its CPU profile over the gateway's.
  const options = {
    execArgv: [],
    workerData: settings,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  };
  if (extension !== '.ts') return new Worker(program, options);
  // A thread does not inherit the loader that runs the source.
  const loader = JSON.stringify(import.meta.resolve('tsx/esm/api'));
  const loading = `import(${loader}).then((tsx) => tsx.register()).then(() => import(${JSON.stringify(program)}))`;
  return new Worker(loading, { ...options, eval: true });
}

/** The gateway's end of one file thread. */
export class Thread {
  /** Resolves once the thread has gone, for whatever reason. */
  readonly exited: Promise<void>;
  readonly #worker: Worker;
  /** Throws the error that the thread died of. */
  readonly #messages: AsyncIterator<FromThread[]>;
  #isReusable = true;

  constructor(settings: ThreadSettings) {
    this.#worker = startWorker(settings);
    this.#messages = on(this.#worker, 'message');
    // A job hears of an error through `#messages`. Without a listener, a later one would end the process.
    this.#worker.on('error', () => {
      this.#isReusable = false;
    });
    this.exited = new Promise((resolve) => {
      this.#worker.once('exit', (code) => {
        this.#worker.emit('error', new Error(`A file thread ended with code ${code}`));
        resolve();
      });
    });
  }

  /** Whether it is alive, has finished its last job, and is still small. */
  get isReusable(): boolean {
    return this.#isReusable;
  }

  /** Yields the bytes that the job writes, and returns how it ended. The thread waits while a chunk is not taken. */
  async *carryOut(order: Order, batches?: AsyncIterator<Row[]>): AsyncGenerator<Uint8Array, Outcome> {
    this.#isReusable = false;
    this.#tell(order);
    for (;;) {
      const { value } = await this.#messages.next();
      const message: FromThread = value[0];
      if (message.kind === 'wants_rows') {
        const batch = await batches?.next();
        this.#tell({ kind: 'rows', rows: batch?.value });
      } else if (message.kind === 'chunk') {
        yield message.bytes;
        this.#tell({ kind: 'taken' });
      } else {
        this.#isReusable = message.memory_bytes <= MAX_KEPT_BYTES && this.#worker.threadId !== -1;
        if (message.kind === 'done') return message;
        throw new Refusal(message.code, message.message, message.details);
      }
    }
  }

  end(): Promise<void> {
    this.#isReusable = false;
    void this.#worker.terminate();
    return this.exited;
  }

  #tell(message: ToThread): void {
    this.#worker.postMessage(message);
  }
}
