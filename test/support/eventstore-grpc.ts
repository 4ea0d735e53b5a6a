// gRPC on Node's own HTTP/2. The server of grpc-js cannot compress, hides what the client accepts, and
// does not say which connection a call came on.
import { once } from 'node:events';
import { createSecureServer, createServer } from 'node:http2';
import { gzipSync } from 'node:zlib';

const PREFIX_BYTES = 5;

/** One call, as a server sees it. */
export class Call {
  readonly headers;
  readonly connection;
  readonly isGzipped: boolean;
  #stream;
  #isEnded = false;

  constructor(stream, headers) {
    this.#stream = stream;
    this.headers = headers;
    this.connection = stream.session;
    this.isGzipped = /\bgzip\b/.test(headers['grpc-accept-encoding'] ?? '');
  }

  get isOpen() {
    return !this.#isEnded && !this.#stream.closed && !this.#stream.destroyed;
  }

  onClose(listener) {
    this.#stream.once('close', listener);
  }

  send(message) {
    if (!this.isOpen) return;
    this.#respond();
    const bytes = this.isGzipped ? gzipSync(message.serializeBinary()) : message.serializeBinary();
    const prefix = Buffer.alloc(PREFIX_BYTES);
    prefix.writeUInt8(this.isGzipped ? 1 : 0);
    prefix.writeUInt32BE(bytes.length, 1);
    this.#stream.write(Buffer.concat([prefix, bytes]));
  }

  end(code = 0, metadata = {}) {
    if (!this.isOpen) return;
    this.#isEnded = true;
    this.#respond();
    const message = code === 0 ? 'OK' : (metadata.exception ?? 'staged failure');
    const trailers = { 'grpc-status': code, 'grpc-message': encodeURI(message), ...metadata };
    this.#stream.once('wantTrailers', () => this.#stream.sendTrailers(trailers));
    this.#stream.end();
  }

  #respond() {
    if (this.#stream.headersSent) return;
    const encoding = this.isGzipped ? 'gzip' : 'identity';
    this.#stream.respond(
      { ':status': 200, 'content-type': 'application/grpc', 'grpc-encoding': encoding },
      { waitForTrailers: true },
    );
  }
}

function messagesIn(body: Buffer) {
  const messages = [];
  for (let start = 0; start + PREFIX_BYTES <= body.length; ) {
    const end = start + PREFIX_BYTES + body.readUInt32BE(start + 1);
    messages.push(new Uint8Array(body.subarray(start + PREFIX_BYTES, end)));
    start = end;
  }
  return messages;
}

function ignore() {}

/** Listens on loopback, and calls `onCall(call, messages)` once a client has sent all of a request. */
export async function listen({ port, tls, onConnection, onCall }) {
  const options = { maxSessionMemory: 1000 };
  const server = tls
    ? createSecureServer({ ...options, ...tls, requestCert: true, rejectUnauthorized: false })
    : createServer(options);
  const sockets = new Set();
  server.on('connection', (socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });
  server.on('session', onConnection);
  server.on('stream', (stream, headers) => {
    const call = new Call(stream, headers);
    const chunks = [];
    stream.on('error', ignore);
    stream.on('data', (chunk) => chunks.push(chunk));
    stream.on('end', () => {
      if (call.isOpen) onCall(call, messagesIn(Buffer.concat(chunks)));
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    port: server.address().port,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
