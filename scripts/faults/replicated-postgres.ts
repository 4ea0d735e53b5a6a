import { PostgresServer } from './postgres-server.ts';
import { StoreProxy } from './proxy.ts';

/** A primary behind addresses that stay the same when it fails over, as they do with a virtual IP. */
export class ReplicatedPostgres {
  #primary: PostgresServer;
  #standby: PostgresServer | undefined;
  readonly #proxies: StoreProxy[] = [];

  private constructor(primary: PostgresServer) {
    this.#primary = primary;
  }

  static async create(folder: string): Promise<ReplicatedPostgres> {
    return new ReplicatedPostgres(await PostgresServer.create(folder));
  }

  async newAddress(): Promise<{ url: string; proxy: StoreProxy }> {
    const proxy = await new StoreProxy(this.#primary.port).open();
    this.#proxies.push(proxy);
    return { url: proxy.inFrontOf(this.#primary.url), proxy };
  }

  async killAndRestart(): Promise<void> {
    await this.#primary.kill('SIGKILL');
    await this.#primary.start();
    this.#pointAt(this.#primary);
  }

  async addSynchronousStandby(): Promise<void> {
    this.#standby = await this.#primary.addSynchronousStandby();
  }

  /** What is written from now on will be lost in the failover. */
  async letStandbyLag(): Promise<void> {
    await this.#primary.leaveBehind(this.#standby as PostgresServer);
  }

  /** The addresses lead to the standby a moment before it is promoted, as they may in earnest. */
  async failOver(): Promise<void> {
    const old = this.#primary;
    await old.kill('SIGQUIT');
    this.#primary = this.#standby as PostgresServer;
    this.#standby = undefined;
    this.#pointAt(this.#primary);
    await this.#primary.promote();
    await old.destroy();
  }

  async destroy(): Promise<void> {
    for (const proxy of this.#proxies) proxy.close();
    await this.#standby?.destroy();
    await this.#primary.destroy();
  }

  #pointAt({ port }: PostgresServer): void {
    for (const proxy of this.#proxies) proxy.storePort = port;
  }
}
