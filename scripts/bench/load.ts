// A load generator on bare sockets: it shares the machine with what it measures, so it must cost little.
import { connect } from 'node:net';

const CONNECTIONS = 64;
const ANSWER_WITHIN_MS = 60_000;

export function httpRequest(token: string, path: string, body?: object): Buffer {
  const json = body ? JSON.stringify(body) : '';
  const content = body
    ? `content-type: application/json\r\ncontent-length: ${Buffer.byteLength(json)}\r\n`
    : '';
  const start = `${body ? 'POST' : 'GET'} /api/v1${path} HTTP/1.1\r\nhost: 127.0.0.1\r\nuser-agent: gudang-bench\r\n`;
  return Buffer.from(`${start}authorization: Bearer ${token}\r\n${content}\r\n${json}`);
}

export interface Load {
  /** Connections are dealt out among these. */
  urls: string[];
  connections?: number;
  duration_ms?: number;
  /** The nth request, or nothing once there are no more. */
  request(index: number): Buffer | undefined;
  /** A second request, made from the body of the answer to the first. The two are timed and counted as one. */
  followUp?(body: string): Buffer;
}

/** Each connection sends its next request when it has its answer. Gives the latencies; any failure ends the run. */
export async function drive({
  urls,
  connections = CONNECTIONS,
  duration_ms = 900_000,
  request,
  followUp,
}: Load): Promise<number[]> {
  const deadline = performance.now() + duration_ms;
  const latencies: number[] = [];
  let sent = 0;
  const client = (url: string): Promise<void> =>
    new Promise((resolve, reject) => {
      let sentAt = 0;
      let missingBytes = 0;
      /** The start of an answer, until its headers are whole. */
      let head = '';
      /** The answer so far, if a follow-up is to be made from it. */
      let awaited: string | undefined;
      function finish(): void {
        socket.destroy();
        resolve();
      }
      function send(): void {
        if (followUp && awaited) {
          socket.write(followUp(awaited.slice(awaited.indexOf('\r\n\r\n'))));
          awaited = undefined;
          return;
        }
        if (followUp) awaited = '';
        const now = performance.now();
        if (sentAt > 0) latencies.push(now - sentAt);
        const next = now < deadline ? request(sent++) : undefined;
        sentAt = now;
        if (next) socket.write(next);
        else finish();
      }
      function receive(length: number, bytes: Uint8Array): boolean {
        if (awaited !== undefined) awaited += (bytes as Buffer).toString('latin1', 0, length);
        if (missingBytes > 0) missingBytes -= length;
        else {
          head += (bytes as Buffer).toString('latin1', 0, length);
          const headEnd = head.indexOf('\r\n\r\n');
          if (headEnd < 0) return true;
          if (!head.startsWith('HTTP/1.1 2'))
            socket.destroy(new Error(`A request failed: ${head.slice(0, 2000)}`));
          const bodyBytes = Number(/content-length: (\d+)/i.exec(head)?.[1]);
          missingBytes = headEnd + 4 + bodyBytes - head.length;
          head = '';
        }
        if (missingBytes === 0 && !socket.destroyed) send();
        return true;
      }
      const onread = { buffer: Buffer.alloc(65_536), callback: receive };
      const socket = connect(
        { host: '127.0.0.1', port: Number(new URL(url).port), noDelay: true, onread },
        send,
      );
      socket.setTimeout(ANSWER_WITHIN_MS, () => socket.destroy(new Error('A request got no answer')));
      socket.on('error', reject);
      socket.on('end', () => reject(new Error('The server closed a connection')));
    });
  await Promise.all(
    Array.from({ length: connections }, (_, index) => client(urls[index % urls.length] as string)),
  );
  return latencies;
}
