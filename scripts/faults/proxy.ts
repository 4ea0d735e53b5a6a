import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** Only an append sends a store this text. */
const APPEND_MARK = '"recorded_at"';

/** A loopback proxy in front of a store, which can cut and hold up what passes. */
export class StoreProxy {
  port = 0;
  /** Where new connections go. */
  storePort: number;
  /** How often it has cut off the reply to an append. */
  repliesCut = 0;
  readonly #sockets = new Set<Socket>();
  readonly #server = createServer({ noDelay: true }, (client) => this.#relay(client));
  #heldUntil = 0;
  #cutsNextReply = false;

  constructor(storePort: number) {
    this.storePort = storePort;
  }

  async open(): Promise<this> {
    await once(this.#server.listen(this.port, '127.0.0.1'), 'listening');
    this.port = (this.#server.address() as AddressInfo).port;
    return this;
  }

  /** The store's URL, with this proxy in its place. */
  inFrontOf(url: string): string {
    return url.replace(/(127\.0\.0\.1|localhost):\d+/, `127.0.0.1:${this.port}`);
  }

  cutAll(): void {
    for (const socket of this.#sockets) socket.destroy();
  }

  /** Nothing passes for this long, and then all of it does. */
  delay(delay_ms: number): void {
    this.#heldUntil = performance.now() + delay_ms;
  }

  /** The next append reaches the store, and its connection is cut as the answer comes. */
  cutNextAppendReply(): void {
    this.#cutsNextReply = true;
  }

  close(): void {
    this.#server.close();
    this.cutAll();
  }

  #relay(client: Socket): void {
    const store = connect({ host: '127.0.0.1', port: this.storePort, noDelay: true });
    let isDoomed = false;
    const pass = (from: Socket, to: Socket, inspect: (chunk: Buffer) => boolean): void => {
      this.#sockets.add(from);
      let passed: Promise<unknown> = Promise.resolve();
      const inOrder = (step: () => unknown): void => {
        passed = passed.then(async () => {
          while (this.#heldUntil > performance.now()) await sleep(20);
          step();
        });
      };
      from
        .on('data', (chunk: Buffer) => inOrder(() => inspect(chunk) && to.write(chunk)))
        .on('error', () => {});
      from.on('close', () => {
        this.#sockets.delete(from);
        inOrder(() => to.destroySoon());
      });
    };
    pass(client, store, (chunk) => {
      if (this.#cutsNextReply && chunk.includes(APPEND_MARK)) {
        isDoomed = true;
        this.#cutsNextReply = false;
      }
      return true;
    });
    pass(store, client, () => {
      if (isDoomed && !client.destroyed) {
        this.repliesCut++;
        client.destroy();
      }
      return !isDoomed;
    });
  }
}
