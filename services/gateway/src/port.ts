// It loads nothing heavy, so that a process can answer before the rest of the gateway has loaded.
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { answerWhileStarting } from './operations/starting.ts';

/** Longer than the minute for which load balancers keep an idle connection. */
const KEEP_ALIVE_MS = 72_000;
const REQUEST_WITHIN_MS = 120_000;
/** A client that has stopped reading must not keep the rest of the process from stopping in order. */
const DRAIN_WITHIN_MS = 15_000;

function urlsOf({ address, family, port }: AddressInfo): string[] {
  if (family === 'IPv6') return [`http://[${address}]:${port}`];
  if (address !== '0.0.0.0') return [`http://${address}:${port}`];
  try {
    return Object.values(networkInterfaces())
      .flatMap((addresses) => addresses?.filter((one) => one.family === 'IPv4') ?? [])
      .sort((a, b) => Number(b.internal) - Number(a.internal))
      .map((one) => `http://${one.address}:${port}`);
  } catch {
    // Some sandboxes do not show their interfaces.
    return [`http://${address}:${port}`];
  }
}

async function drain(server: Server): Promise<void> {
  // A connection that is busy now stays alive after its answer, and would hold the stop up.
  const timer = setInterval(() => server.closeIdleConnections(), 50);
  const lastCall = setTimeout(() => server.closeAllConnections(), DRAIN_WITHIN_MS);
  await once(server.close(), 'close');
  clearInterval(timer);
  clearTimeout(lastCall);
}

/** The gateway's port. It is open from the first moment, and answers for itself until the API takes over. */
export class Port {
  readonly urls: string[] = [];
  readonly #servers: Server[] = [];
  readonly #awaited: () => Record<string, string>;
  #api: Server | undefined;
  #isClosing = false;

  /** `awaited` gives the checks of `/health/ready` for as long as there is no API. */
  constructor(awaited: () => Record<string, string>) {
    this.#awaited = awaited;
  }

  async open(host: string, port: number): Promise<void> {
    const bound = await this.#listen(host, port);
    if (host !== 'localhost') return;
    // The name stands for an address of each family, and a client may try either.
    for (const { address } of await lookup(host, { all: true }))
      if (address !== bound.address) await this.#listen(address, bound.port).catch(() => {});
  }

  /** From now on requests go to this server, which does not listen itself. */
  handOver(api: Server): void {
    this.#api = api;
    for (const server of this.#servers)
      server.on('clientError', (error, socket) => api.emit('clientError', error, socket));
  }

  /** Takes no new connection, and waits for the API's answers that have begun. */
  async close(): Promise<void> {
    this.#isClosing = true;
    const servers = this.#servers.splice(0);
    const draining = Promise.all(servers.map(drain));
    if (!this.#api) for (const server of servers) server.closeAllConnections();
    await draining;
  }

  async #listen(host: string, port: number): Promise<AddressInfo> {
    const server = createServer((request, response) => this.#answer(request, response));
    server.keepAliveTimeout = KEEP_ALIVE_MS;
    server.requestTimeout = REQUEST_WITHIN_MS;
    await once(server.listen(port, host), 'listening');
    this.#servers.push(server);
    const address = server.address() as AddressInfo;
    this.urls.push(...urlsOf(address));
    return address;
  }

  #answer(request: IncomingMessage, response: ServerResponse): void {
    if (this.#isClosing) response.setHeader('connection', 'close');
    if (this.#api) this.#api.emit('request', request, response);
    else answerWhileStarting(request, response, this.#awaited());
  }
}
