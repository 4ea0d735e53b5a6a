import type { Readable } from 'node:stream';
import { StreamNotFoundError } from '@eventstore/db-client';
import type { ReadResp } from '@eventstore/db-client/generated/streams_pb.js';
import type { EventStoreOptions } from '../eventstore.ts';
import { MAX_PAGE_BYTES } from '../store.ts';
import type { StoredTexts } from '../stored-texts.ts';
import { NodeClient } from './client.ts';
import { Leader } from './leader.ts';
import { silenceTimer } from './silence.ts';
import { readUrl } from './url.ts';

const SILENT_FOR_MS = 5000;

function ignore(): void {}

/** The client parses each event before it hands it out, so the text is taken from the call that feeds it. */
async function readTexts(client: NodeClient, name: string, after: number, limit: number): Promise<string[]> {
  const texts: string[] = [];
  let bytes = 0;
  const stream = client.readStream(name, {
    fromRevision: BigInt(after),
    maxCount: limit,
    requiresLeader: true,
  });
  const timer = silenceTimer(SILENT_FOR_MS, (reason) => stream.destroy(reason));
  function take(response: ReadResp): void {
    timer.heard();
    const data = response.getEvent()?.getEvent()?.getData_asU8();
    if (!data || bytes >= MAX_PAGE_BYTES) return;
    texts.push(Buffer.from(data).toString());
    bytes += data.length;
  }
  stream.on('error', ignore);
  stream.on('pipe', (call) => (call as Readable).on('data', take));
  stream.on('unpipe', (call) => (call as Readable).resume());
  try {
    for await (const _ of stream) if (bytes >= MAX_PAGE_BYTES) break;
  } catch (error) {
    if (!(error instanceof StreamNotFoundError)) throw error;
  } finally {
    timer.stop();
    if (!stream.readableEnded) stream.cancel().catch(ignore);
  }
  return texts;
}

export function eventStoreTexts({
  url,
  prefix,
  log,
}: EventStoreOptions): StoredTexts & { close(): Promise<void> } {
  const target = readUrl(url, log);
  const leader = new Leader(target, SILENT_FOR_MS);
  const clients = new Map<string, NodeClient>();

  function clientAt(node: string): NodeClient {
    const colon = node.lastIndexOf(':');
    const endpoint = { address: node.slice(0, colon), port: Number(node.slice(colon + 1)) };
    const client = clients.get(node) ?? NodeClient.to(endpoint, target);
    clients.set(node, client);
    return client;
  }

  return {
    read: (journal, after, limit) =>
      leader.use(({ address }) => readTexts(clientAt(address), `${prefix}.${journal}`, after, limit)),
    async close() {
      await Promise.all([leader, ...clients.values()].map((one) => one.close()));
    },
  };
}
