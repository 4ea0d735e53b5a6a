// The program that a file thread runs. The build gives it a bundle of its own, under this name.
import { EventEmitter, once } from 'node:events';
import { setPriority } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { setExtraFonts } from '@gudang/files/printing/fonts';
import { takeMissingCharacters } from '@gudang/files/printing/missing-characters';
import type { Row } from '@gudang/files/writing/columns';
import type { PrintedSheet } from '@gudang/files/writing/sheet';
import { JOBS, SHEET_WRITERS } from './jobs.ts';
import type { Ending, FromThread, Order, ThreadSettings, ToThread } from './messages.ts';

/** A third of an ordinary thread's share of a busy core. With much less, files would hardly get made under load. */
const NICENESS = 5;

const gateway = parentPort as MessagePort;
const answers = new EventEmitter();

function lowerPriority(): void {
  // Only Linux gives each thread a priority. Elsewhere this would slow the whole process.
  if (process.platform !== 'linux') return;
  try {
    setPriority(NICENESS);
  } catch {
    // The process is lower than that already, or its sandbox forbids the call.
  }
}

function tell(message: FromThread): void {
  gateway.postMessage(message);
}

async function* batchesFromGateway(): AsyncGenerator<Row[]> {
  for (;;) {
    tell({ kind: 'wants_rows' });
    const [{ rows }] = await once(answers, 'rows');
    if (!rows) return;
    yield rows;
  }
}

async function carryOut(order: Order): Promise<unknown> {
  if (order.kind === 'run') return Reflect.apply(JOBS[order.name], undefined, order.inputs);
  // `FileThreads.write` takes only the kind of sheet that the format needs.
  const batches: PrintedSheet['batches'] = batchesFromGateway();
  const sheet = { ...order.sheet, batches } as PrintedSheet;
  for await (const bytes of SHEET_WRITERS[order.format](sheet)) {
    tell({ kind: 'chunk', bytes });
    await once(answers, 'taken');
  }
  return undefined;
}

async function endingOf(order: Order): Promise<Ending> {
  try {
    return { kind: 'done', result: await carryOut(order) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { kind: 'refused', code: error.code, message: error.message, details: error.details };
  }
}

lowerPriority();
setExtraFonts((workerData as ThreadSettings).extra_fonts);
gateway.on('message', async (message: ToThread) => {
  if (message.kind === 'rows' || message.kind === 'taken') {
    answers.emit(message.kind, message);
    return;
  }
  const ending = await endingOf(message);
  const { heapTotal, arrayBuffers } = process.memoryUsage();
  tell({ ...ending, memory_bytes: heapTotal + arrayBuffers, missing_characters: takeMissingCharacters() });
});
